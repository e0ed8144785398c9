#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>
#include <cstring>

#include "content/flat_world.hpp"
#include "content/land/load_world.hpp"
#include "core/log.hpp"
#include "tests/crowd/maze.hpp"
#include "tests/crowd/trial.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

void expectWorldToEmpty(content::World world, double seconds) {
    Trial trial(std::move(world));
    trial.measure(seconds);
    EXPECT_EQ(trial.measures().arrivals.size(), trial.crowd().agentCount());
    EXPECT_EQ(trial.measures().stepsInWalls, 0U);
    EXPECT_LE(trial.measures().topSpeedRatio, 2.0F);
}

TEST(Steering, TwoCrowdsPassThroughOneDoorInOppositeWays) {
    expectWorldToEmpty(worldOfText(R"(
        world = {size = [20, 8]}
        wall = [{rect = [10, 0, 10.5, 3.5]}, {rect = [10, 4.5, 10.5, 8]}]
        goal = [{name = "east", rect = [19, 0, 20, 8]}, {name = "west", rect = [0, 0, 1, 8]}]
        group = [{count = 30, rect = [2, 0, 9, 8], goal = "east"}, {count = 30, rect = [12, 0, 18, 8], goal = "west"}])"),
                       300.0);
}

TEST(Steering, ACorridorTooNarrowToPassInDoesNotLock) {
    expectWorldToEmpty(worldOfText(R"(
        world = {size = [16, 0.75]}
        goal = [{name = "east", rect = [15, 0, 16, 1]}, {name = "west", rect = [0, 0, 1, 1]}]
        group = [{count = 3, rect = [2, 0, 7, 1], goal = "east"}, {count = 3, rect = [9, 0, 14, 1], goal = "west"}])"),
                       120.0);
}

TEST(Steering, BodiesShareGroundOnlyWhereTwoCannotPass) {
    const auto deepOverlapsThrough = [](float width) {
        Trial trial(worldOfText(fmt::format(R"(
            world = {{size = [24, 8]}}
            wall = [{{rect = [10, 0, 14, 3.5]}}, {{rect = [10, {}, 14, 8]}}]
            goal = [{{name = "east", rect = [23, 0, 24, 8]}}, {{name = "west", rect = [0, 0, 1, 8]}}]
            group = [{{count = 20, rect = [2, 0, 9, 8], goal = "east"}}, {{count = 20, rect = [15, 0, 22, 8], goal = "west"}}])",
                                            3.5F + width)));
        std::vector<float> places;
        trial.measure(240.0, [&](std::span<const shared::Agent> agents) {
            for (const shared::Agent& agent : agents) {
                if (std::ranges::any_of(agents, [&](const shared::Agent& other) {
                        return other.id != agent.id && glm::distance(other.position, agent.position) < 0.3F;
                    })) {
                    places.push_back(agent.position.x);
                }
            }
        });
        EXPECT_EQ(trial.measures().arrivals.size(), 40U);
        return places;
    };
    EXPECT_THAT(deepOverlapsThrough(1.5F), testing::IsEmpty());
    EXPECT_THAT(deepOverlapsThrough(0.75F),
                testing::AllOf(testing::Not(testing::IsEmpty()), testing::Each(testing::FloatNear(12.0F, 2.6F))));
}

TEST(Steering, WalkersGoRoundARowThatStandsForGood) {
    content::World world = worldOfText(R"(
        world = {size = [20, 12]}
        goal = {name = "out", rect = [19, 4, 20, 6]}
        group = {count = 10, rect = [1, 3, 4, 7], goal = "out"})");
    for (int place = 0; place < 12; ++place) {
        const vec2 spot(10.0F, 0.35F + 0.65F * static_cast<float>(place));
        world.groups.push_back({.count = 1, .rect = {spot, spot}, .speed = 0.0F});
    }
    Trial trial(world);
    trial.measure(40.0);
    EXPECT_EQ(trial.measures().arrivals.size(), 10U);
    EXPECT_GT(trial.measures().closestApproach, 0.8F);
}

TEST(Steering, AGoalOfOnePointTakesAWholeCrowd) {
    expectWorldToEmpty(worldOfText(R"(
        world = {size = [16, 16]}
        goal = {name = "well", rect = [8, 8, 8, 8]}
        group = {count = 100, rect = [0, 0, 16, 16], goal = "well"})"),
                       120.0);
}

TEST(Steering, EachSizeTakesTheNarrowestGapThatItFits) {
    Trial trial(worldOfText(R"(
        world = {size = [12, 12]}
        wall = [{rect = [6, 0, 6.25, 1]}, {rect = [6, 1.5, 6.25, 4]}, {rect = [6, 4.75, 6.25, 10]}]
        goal = {name = "out", rect = [11.9, 0, 12, 2]}
        group = [{count = 3, rect = [1, 1, 3, 2], goal = "out", radius = 0.2},
                 {count = 3, rect = [1, 2, 3, 3], goal = "out", radius = 0.35},
                 {count = 3, rect = [1, 4, 4, 6], goal = "out", radius = 0.6}])"));
    std::array<float, 9> crossedAt{};
    trial.measure(90.0, [&](std::span<const shared::Agent> agents) {
        for (const shared::Agent& agent : agents) {
            crossedAt[agent.id] = agent.position.x < 6.2F ? agent.position.y : crossedAt[agent.id];
        }
    });
    EXPECT_EQ(trial.measures().arrivals.size(), 9U);
    for (std::size_t id = 0; id < crossedAt.size(); ++id) {
        EXPECT_NEAR(crossedAt[id], (std::array{1.25F, 4.375F, 11.0F}[id / 3]), 0.5F) << id;
    }
}

TEST(Steering, SprintersDoNotTunnelThroughAThinWall) {
    expectWorldToEmpty(worldOfText(R"(
        world = {size = [20, 10], cell_size = 0.1}
        wall = {rect = [10, 0, 10, 9]}
        goal = {name = "out", rect = [11, 0, 20, 2]}
        group = {count = 200, rect = [8, 0, 9.9, 5], goal = "out", radius = 0.1, speed = 10})"),
                       120.0);
}

TEST(Steering, AgentsThreadAMazeOfOneCellCorridors) {
    content::World world = worldOfText(R"(
        world = {size = [15, 15], cell_size = 1}
        goal = {name = "out", rect = [14, 14, 15, 15]}
        group = {count = 12, rect = [0, 0, 6, 6], goal = "out"})");
    world.blocked = makeMaze(15, 3);
    expectWorldToEmpty(world, 150.0);
}

TEST(Steering, TwelveGoalsAcrossACircleAreAllReached) {
    content::World world = worldOfText("world = {size = [20, 20]}");
    for (int i = 0; i < 12; ++i) {
        const float angle = static_cast<float>(i) * kPi / 6.0F;
        const vec2 spoke = 8.0F * vec2(std::sin(angle), std::cos(angle));
        world.goals.push_back({std::to_string(i), {9.5F - spoke, 10.5F - spoke}});
        world.groups.push_back({.count = 4, .rect = {9.0F + spoke, 11.0F + spoke}, .goal = std::to_string(i)});
    }
    Trial trial(world);
    trial.measure(60.0);
    ASSERT_EQ(trial.measures().arrivals.size(), 48U);
    for (const shared::Agent& agent : trial.agents()) {
        const content::Rect goal = world.goals[agent.id / 4].rect;
        EXPECT_EQ(agent.position, glm::clamp(agent.position, goal.min, goal.max));
    }
}

TEST(Steering, HeadingsTurnSmoothlyAndDoNotFlicker) {
    Trial trial(content::flatWorld(content::plainScene(400)));
    std::vector<float> lastTurn(400);
    int reversals = 0;
    float sharpest = 0.0F;
    trial.measure(20.0, [&](std::span<const shared::Agent> agents) {
        constexpr float kVisibleTurn = glm::radians(1.0F);
        for (const shared::Agent& agent : agents) {
            const float turn = shared::agentTurn(agent);
            const float before = std::exchange(lastTurn[agent.id], turn);
            reversals += turn * before < 0.0F && std::min(std::abs(turn), std::abs(before)) > kVisibleTurn ? 1 : 0;
            sharpest = std::max(sharpest, std::abs(turn));
        }
    });
    EXPECT_LE(sharpest, glm::radians(12.0F));
    EXPECT_LT(reversals, trial.measures().agentSteps / 200);
}

TEST(Steering, RoutesGoRoundASteepHill) {
    content::World world = worldOfText(R"(
        world = {size = [30, 20]}
        goal = {name = "out", rect = [29, 9, 30, 11]}
        group = {count = 1, rect = [1, 10, 1, 10], goal = "out"})");
    const auto nearestToTheTop = [&] {
        float nearest = kInfinity;
        Trial(world).advance(40.0, [&](std::span<const shared::Agent> agents) {
            nearest = agents.empty() ? nearest : std::min(nearest, glm::distance(agents[0].position, vec2(15, 10)));
        });
        return nearest;
    };
    EXPECT_LT(nearestToTheTop(), 1.0F);
    world.terrain.heights = Grid<float>(31, 21);
    for (int y = 0; y <= 20; ++y) {
        for (int x = 0; x <= 30; ++x) {
            world.terrain.heights(x, y) = 0.6F * std::max(5.0F - glm::distance(vec2(x, y), vec2(15, 10)), 0.0F);
        }
    }
    EXPECT_GT(nearestToTheTop(), 4.0F);
}

std::vector<shared::Agent> afterAWhile(const content::World& world, const char* threads, std::uint32_t seed) {
    const gpu::DeviceOptions likeTheSharedDevice{.validate = true, .assumeGpu = !device().adapter().isCpu()};
    setenv("LP_NUM_THREADS", threads, 1);
    gpu::Device own(likeTheSharedDevice);
    unsetenv("LP_NUM_THREADS");
    Trial trial(world, seed, own);
    trial.advance(6.0);
    return trial.agents();
}

bool sameBits(const std::vector<shared::Agent>& a, const std::vector<shared::Agent>& b) {
    return std::ranges::equal(gpu::bytesOf(a), gpu::bytesOf(b));
}

TEST(Steering, TheSameSeedGivesTheSameBitsOnAnyNumberOfThreads) {
    for (const content::World& world :
         {content::loadWorld({}), worldOfScene("hall-four-doors"), worldOfScene("four-way"), worldOfText(R"(
        world = {size = [20, 10]}
        goal = {name = "out", rect = [6, 0, 20, 10]}
        group = {count = 600, rect = [1, 1, 4, 9], goal = "out", radius = 0.2, start = [0, 2]})")}) {
        const std::vector<shared::Agent> first = afterAWhile(world, "2", 1);
        EXPECT_TRUE(sameBits(first, afterAWhile(world, "2", 1)));
        EXPECT_TRUE(sameBits(first, afterAWhile(world, "1", 1)));
        EXPECT_FALSE(sameBits(first, afterAWhile(world, "2", 2)));
    }
}

TEST(Placement, RefusesWhatCannotStandAndSaysWhy) {
    const auto place = [](const std::string& world, const std::string& group) {
        return [=] {
            Trial(worldOfText(fmt::format("world = {{size = [10, 10]{}}}\nwall = {{rect = [0, 0, 5, 10]}}\n"
                                          "goal = {{name = 'g', rect = [9, 0, 10, 10]}}\ngroup = {{goal = 'g', {}}}",
                                          world, group)));
        };
    };
    EXPECT_THAT(place("", "count = 1, rect = [1, 1, 2, 2]"), isRefusedWith("group 1 has no room to stand"));
    EXPECT_THAT(place("", "count = 500, rect = [5, 0, 9, 9]"), isRefusedWith("at most 141 would"));
    EXPECT_THAT(place(", cell_size = 0.02", "count = 1, rect = [6, 6, 7, 7]"), isRefusedWith("raise \"cell_size\""));
}

TEST(Placement, SpreadsAHugePileAndSaysSo) {
    const log::Capture log;
    Trial trial(worldOfText(R"(
        world = {size = [80, 80], cell_size = 1}
        goal = {name = "out", rect = [79, 0, 80, 80]}
        group = {count = 3000, rect = [30, 40, 30, 40], goal = "out"})"));
    trial.measure(1.0);
    EXPECT_THAT(log.lines(), testing::ElementsAre(testing::HasSubstr("do not fit in its rect")));
    EXPECT_EQ(trial.measures().stepsNotFinite, 0U);
}

} // namespace
} // namespace froblins::test
