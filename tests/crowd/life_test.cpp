#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "content/flat_world.hpp"
#include "content/land/cells.hpp"
#include "content/land/load_world.hpp"
#include "content/patrol.hpp"
#include "gpu/blocking.hpp"
#include "shaders/crowd/behaviour.h"
#include "tests/crowd/trial.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

using namespace shared;
using content::HazardKind;
using content::SiteKind;

/// A mine in the west and a town in the east, with no need ever met.
content::World hamlet() {
    content::World world = worldOfText("world = {size = [60, 40], cell_size = 0.5}\n"
                                       "group = {count = 150, rect = [0, 0, 60, 40]}");
    world.sites = {{SiteKind::Mine, {8.0F, 20.0F}, 5.0F}, {SiteKind::Town, {52.0F, 20.0F}, 5.0F}};
    return world;
}

int countWithin(std::span<const Agent> agents, vec2 centre, float radius) {
    return static_cast<int>(std::ranges::count_if(
        agents, [&](const Agent& agent) { return glm::distance(agent.position, centre) < radius; }));
}

/// Finds the agents who, in any 30 s of wanting to move, never get a metre from where they were.
class StuckWatch {
public:
    explicit StuckWatch(std::uint32_t count) : anchors_(count), stepsAtAnchor_(count) {}

    void see(const Agent& agent) {
        const std::uint32_t state = crowd::stateOf(agent);
        if (isWork(state) || glm::distance(agent.position, anchors_[agent.id]) >= 1.0F) {
            anchors_[agent.id] = agent.position;
            stepsAtAnchor_[agent.id] = 0;
        } else if (++stepsAtAnchor_[agent.id] == 900) {
            stuck_.insert(agent.id);
        }
    }
    std::size_t count() const { return stuck_.size(); }

private:
    std::vector<vec2> anchors_;
    std::vector<int> stepsAtAnchor_;
    std::set<std::uint32_t> stuck_;
};

TEST(Valley, MinersFaceRockAndEatersSitUnderCaps) {
    Trial trial(content::loadWorld({}));
    trial.advance(40.0);
    const auto shareBeside = [&](std::uint32_t action, auto isBeside) {
        int all = 0;
        int beside = 0;
        for (const Agent& agent : trial.agents()) {
            if (agentAction(agent) == action) {
                ++all;
                beside += std::ranges::any_of(trial.world().props,
                                              [&](const content::Prop& prop) { return isBeside(agent, prop); })
                              ? 1
                              : 0;
            }
        }
        EXPECT_GT(all, 30) << action;
        return static_cast<double>(beside) / all;
    };
    EXPECT_GT(shareBeside(kActionMine,
                          [](const Agent& agent, const content::Prop& prop) {
                              const vec2 pick =
                                  agent.position +
                                  0.85F * content::directionOf(static_cast<float>(agent.facing & 0xFFFFU) *
                                                               kRadiansPerFacingUnit);
                              return (prop.kind == content::PropKind::Ore || prop.kind == content::PropKind::Mine) &&
                                     glm::distance(pick, prop.position) < prop.radius + 0.3F;
                          }),
              0.65)
        << "the others have been jostled, or found no room";
    EXPECT_GT(shareBeside(kActionEat,
                          [](const Agent& agent, const content::Prop& prop) {
                              return prop.kind == content::PropKind::Mushroom &&
                                     glm::distance(agent.position, prop.position) < content::extentOf(prop).radius;
                          }),
              0.9);
}

TEST(Valley, WorksForTenMinutesWithoutLockingUp) {
    Trial trial(content::loadWorld({}));
    const content::World& world = trial.world();
    StuckWatch stuck(trial.crowd().agentCount());
    std::uint64_t inWalls = 0;
    std::uint64_t heap = 0;
    for (int minute = 0; minute < 10; ++minute) {
        std::array<std::array<int, kActionCount>, kStateCount> seen{};
        trial.advance(60.0, [&](std::span<const Agent> agents) {
            for (const Agent& agent : agents) {
                stuck.see(agent);
                ++seen[crowd::stateOf(agent)][agentAction(agent)];
                inWalls += content::isOpen(world, agent.position) ? 0 : 1;
            }
        });
        const std::array<std::uint32_t, 9> clips = {kActionWalk, kActionMine, kActionCarry, kActionCarry, kActionWalk,
                                                    kActionEat,  kActionWalk, kActionSleep, kActionRun};
        for (std::uint32_t state = kStateToMine; state <= kStateFlee; ++state) {
            const auto commonest = std::ranges::max_element(seen[state]);
            EXPECT_GT(*commonest, 0) << crowd::kStateNames[state];
            EXPECT_EQ(commonest - seen[state].begin(), clips[state - kStateToMine]) << crowd::kStateNames[state];
        }
        const crowd::Statistics& counted = trial.statistics();
        EXPECT_EQ(counted.goldMined, counted.goldCarried + counted.goldDelivered);
        EXPECT_GT(counted.goldDelivered, heap + 500) << "minute " << minute;
        heap = counted.goldDelivered;
    }
    fmt::print("{} nuggets delivered, {} agents ever stuck\n", heap, stuck.count());
    EXPECT_LT(stuck.count(), trial.crowd().agentCount() / 100);
    EXPECT_EQ(inWalls, 0U);
}

TEST(Valley, BodiesStaySolid) {
    Trial trial(content::loadWorld({}));
    trial.measure(120.0);
    expectSolidBodies(trial.measures());
}

TEST(Valley, BodiesStaySolidInAGrownOne) {
    Trial trial(content::loadWorld({.agents = 65536}));
    trial.measure(30.0);
    expectSolidBodies(trial.measures());
}

TEST(Valley, OpensWithEveryoneApartAndAtWork) {
    Trial trial(content::loadWorld({}));
    const crowd::Statistics& counted = trial.crowd().statistics();
    for (std::uint32_t state = kStateToMine; state <= kStateSleep; ++state) {
        EXPECT_GT(counted.agentsInState[state], state == kStateDeliver ? 0U : 15U) << crowd::kStateNames[state];
    }
    EXPECT_EQ(counted.unreachable, 0U);
    trial.measure(0.1);
    EXPECT_LT(trial.measures().overlapShare(), 0.001);
}

TEST(Life, AGhostScattersThoseAroundIt) {
    Trial trial(hamlet());
    const vec2 mine = trial.world().sites[0].position;
    ASSERT_GT(countWithin(trial.agents(), mine, 5.0F), 10);
    trial.crowd().setHazards({{HazardKind::Ghost, mine, 7.0F}});
    trial.advance(0.5);
    EXPECT_GT(trial.statistics().agentsInState[kStateFlee], 10U);
    trial.advance(6.0);
    EXPECT_EQ(countWithin(trial.agents(), mine, 5.0F), 0);

    trial.crowd().setHazards({});
    trial.advance(15.0);
    const crowd::Statistics& counted = trial.statistics();
    EXPECT_EQ(counted.agentsInState[kStateFlee], 0U);
    EXPECT_GT(counted.agentsInState[kStateDig], 10U);
    EXPECT_EQ(counted.goldMined, counted.goldCarried + counted.goldDelivered);
}

TEST(Life, TheRoadPartsAroundPoison) {
    Trial trial(hamlet());
    const vec2 road(30.0F, 20.0F);
    int visits = 0;
    const auto countVisits = [&](std::span<const Agent> agents) { visits += countWithin(agents, road, 4.5F); };
    trial.advance(10.0, countVisits);
    EXPECT_GT(std::exchange(visits, 0), 1000);

    trial.crowd().setHazards({{HazardKind::Poison, road, 5.0F}});
    trial.advance(12.0);
    const std::uint64_t heap = trial.statistics().goldDelivered;
    trial.advance(30.0, countVisits);
    EXPECT_EQ(visits, 0);
    EXPECT_GT(trial.statistics().goldDelivered, heap + 15);
}

TEST(Life, ANewMineIsWorkedAndANewBoulderIsLeft) {
    content::World world = hamlet();
    Trial trial(world);
    const vec2 mine(45.0F, 5.0F);
    const vec2 boulder(30.0F, 20.0F);
    ASSERT_GT(countWithin(trial.agents(), boulder, 4.0F), 2);
    world.sites.push_back({SiteKind::Mine, mine, 4.0F});
    content::blockDisc(world, boulder, 4.5F);
    trial.crowd().updateWorld(world);
    trial.advance(8.0);
    int inBoulder = 0;
    trial.advance(30.0, [&](std::span<const Agent> agents) { inBoulder += countWithin(agents, boulder, 4.0F); });
    EXPECT_EQ(inBoulder, 0);
    EXPECT_GT(countWithin(trial.agents(), mine, 4.5F), 4);
}

TEST(Life, WalkersFollowAGoalThatMoves) {
    content::World world = worldOfScene("walk");
    Trial trial(world);
    trial.advance(6.0);
    world.goals[0].rect = {{0.0F, 0.0F}, {2.0F, 2.0F}};
    trial.crowd().updateWorld(world);
    trial.advance(8.0);
    EXPECT_EQ(trial.statistics().arrived, 1U);
}

TEST(Patrol, GoesRoundItsPointsAndBackAtItsSpeed) {
    content::Hazard ghost = content::withClosedPatrol({.position = {0, 0}, .patrol = {{3, 0}, {3, 4}}, .speed = 2.0F});
    content::patrol(ghost, 2.5F);
    EXPECT_EQ(ghost.position, vec2(3, 2));
    content::patrol(ghost, 4.0F);
    EXPECT_LT(glm::distance(ghost.position, vec2(1, 0)), 1e-5F);
    content::patrol(ghost, 5 * 6.0F + 1.0F);
    EXPECT_LT(glm::distance(ghost.position, vec2(3, 0)), 1e-4F);
}

TEST(Crowd, TheStudioAgentNeverStirs) {
    Trial trial(content::flatWorld(content::studioScene()));
    const Agent before = trial.agents()[0];
    trial.advance(2.0);
    const Agent after = trial.agents()[0];
    EXPECT_EQ(after.position, before.position);
    EXPECT_EQ(after.facing, 0U);
    EXPECT_EQ(agentAction(after), kActionIdle);
}

TEST(Crowd, AWorldWithNobodyInItSteps) {
    Trial trial(worldOfText("world = {size = [5, 5]}"));
    trial.advance(0.1);
    EXPECT_EQ(trial.statistics().step, 3U);
}

TEST(Crowd, ReadbacksAgreeWithTheAgents) {
    Trial trial(hamlet());
    trial.advance(2.0);
    Agent found{};
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        for (const auto overlay : {crowd::Overlay::Field, crowd::Overlay::Density, crowd::Overlay::Bins}) {
            trial.crowd().step(commands);
            trial.crowd().requestStatistics(commands);
            trial.crowd().readAgent(commands, 77, [&](const Agent& agent) { found = agent; });
            trial.crowd().drawOverlay(commands, overlay);
        }
    });
    const std::vector<Agent> agents = trial.agents();
    EXPECT_EQ(found.position, agents[77].position);
    for (std::uint32_t state = 0; state < kStateCount; ++state) {
        EXPECT_EQ(trial.crowd().statistics().agentsInState[state], std::ranges::count(agents, state, crowd::stateOf));
    }
}

TEST(Crowd, OverlaysShowTheGoalTheJamAndTheFullBins) {
    Trial trial(worldOfScene("one-point"));
    const auto colorAt = [&](crowd::Overlay overlay, vec2 ground) {
        const gpu::Image* image = nullptr;
        gpu::runNow(device(), [&](auto& commands) { image = &trial.crowd().drawOverlay(commands, overlay); });
        const ivec2 pixel(ground / trial.world().size * vec2(image->size()));
        return ivec4(gpu::download<glm::vec<4, std::uint8_t>>(*image)(pixel.x, pixel.y));
    };
    EXPECT_EQ(colorAt(crowd::Overlay::Field, {29.4F, 10.0F}), ivec4(255));
    EXPECT_GT(colorAt(crowd::Overlay::Field, {27.0F, 10.0F}).r, 2 * colorAt(crowd::Overlay::Field, {2.0F, 10.0F}).r);
    for (const auto overlay : {crowd::Overlay::Density, crowd::Overlay::Bins}) {
        EXPECT_GT(colorAt(overlay, {8.0F, 10.0F}).r, 2 * colorAt(overlay, {20.0F, 4.0F}).r);
    }
}

TEST(Crowd, TakesTheMemoryThatItForetells) {
    const content::World world = content::flatWorld(content::plainScene(65536));
    const VkDeviceSize before = device().memoryInUse();
    const crowd::Crowd crowd(device(), world, 1);
    const auto taken = static_cast<double>(device().memoryInUse() - before);
    EXPECT_NEAR(static_cast<double>(crowd::memoryNeed(world).totalBytes), taken, 0.1 * taken);
}

TEST(Crowd, AMillionFroblinsOnTheLargestGridKeepToTheirShareOfMemory) {
    const content::World world{.size = vec2(2048.0F), .cellSize = 1.0F, .groups = {{.count = 1U << 20U}}};
    EXPECT_LT(crowd::memoryNeed(world).totalBytes >> 20U, 350U);
    EXPECT_LE(crowd::memoryNeed(world).largestBufferBytes, 1U << 27U);
}

} // namespace
} // namespace froblins::test
