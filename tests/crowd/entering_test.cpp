// Groups that enter over time, or as recorded people did.
#include <gmock/gmock.h>

#include <map>

#include "content/flat_world.hpp"
#include "content/scene_file.hpp"
#include "shaders/crowd/behaviour.h"
#include "tests/crowd/trial.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

struct Sighting {
    double seconds = 0.0;
    shared::Agent agent{};
};

/// Runs the trial, and returns when and where each agent was first seen.
std::map<std::uint32_t, Sighting> firstSightings(Trial& trial, double seconds) {
    std::map<std::uint32_t, Sighting> first;
    for (const shared::Agent& agent : trial.agents()) {
        if (!shared::agentIsGone(agent)) {
            first[agent.id] = {0.0, agent};
        }
    }
    int step = 0;
    trial.measure(seconds, [&](std::span<const shared::Agent> agents) {
        ++step;
        for (const shared::Agent& agent : agents) {
            first.try_emplace(agent.id, Sighting{step / 30.0, agent});
        }
    });
    return first;
}

content::World corridorWith(std::string_view group) {
    return worldOfText(fmt::format("world = {{size = [16, 6]}}\ngoal = {{name = 'out', rect = [15, 0, 16, 6]}}\n"
                                   "group = {{goal = 'out', radius = 0.2, {}}}",
                                   group));
}

TEST(Entering, AGroupComesEvenlyOverItsSeconds) {
    Trial trial(corridorWith("count = 11, rect = [1, 1, 3, 5], start = [2, 22]"));
    EXPECT_EQ(trial.statistics().agentsInState[shared::kStateWaiting], 11U);
    EXPECT_EQ(trial.statistics().arrived, 0U);
    const auto first = firstSightings(trial, 40.0);
    ASSERT_EQ(first.size(), 11U);
    for (const auto& [id, sighting] : first) {
        EXPECT_NEAR(sighting.seconds, 2.0 + 2.0 * id, 0.01);
        EXPECT_EQ(sighting.agent.position, glm::clamp(sighting.agent.position, vec2(1.0F), vec2(3.0F, 5.0F)));
    }
    EXPECT_EQ(trial.statistics().arrived, 11U);
}

TEST(Entering, MoreThanTheWorldHoldsWaitForRoom) {
    Trial trial(corridorWith("count = 700, rect = [1, 0, 3, 6], start = [0, 0]"));
    const auto first = firstSightings(trial, 200.0);
    EXPECT_EQ(trial.statistics().arrived, 700U);
    EXPECT_GT(std::ranges::count_if(first, [](const auto& entry) { return entry.second.seconds > 20.0; }), 300);
    expectSolidBodies(trial.measures());
}

TEST(Entering, AllOnOneSpotComeOneByOne) {
    Trial trial(corridorWith("count = 20, rect = [2, 3, 2, 3], start = [1, 1]"));
    trial.measure(60.0);
    EXPECT_EQ(trial.statistics().arrived, 20U);
    EXPECT_GT(trial.measures().closestApproach, 0.9F);
}

TEST(Entering, FroblinsTakeUpTheirWork) {
    content::World world =
        worldOfText("world = {size = [30, 10]}\ngroup = {count = 5, rect = [12, 2, 18, 8], start = [1, 3]}");
    world.sites = {{content::SiteKind::Mine, {4.0F, 5.0F}, 3.0F}, {content::SiteKind::Town, {26.0F, 5.0F}, 3.0F}};
    Trial trial(world);
    trial.advance(22.0);
    EXPECT_EQ(trial.statistics().agentsInState[shared::kStateWaiting], 0U);
    EXPECT_GE(trial.statistics().agentsInState[shared::kStateDig] + trial.statistics().goldMined, 5U);
}

content::World planWithTracks(const TempFolder& folder, std::string_view rows) {
    folder.write("plan.wkt",
                 "POLYGON ((-6 -2, 6 -2, 6 2, -6 2, -6 -2), (-1.5 -1.5, 1.5 -1.5, 1.5 1, -1.5 1, -1.5 -1.5))");
    folder.write("run.txt", fmt::format("# framerate: 10 fps\n# id frame x/cm y/cm\n{}", rows));
    return content::flatWorld(content::readSceneFile(folder.write("scene.toml", R"(
        world = {map = "plan.wkt"}
        goal = [{name = "east", rect = [5.5, -2, 6, 2]}, {name = "west", rect = [-6, -2, -5.5, 2]}]
        group = {tracks = "run.txt", goal = ["east", "west"], radius = 0.2})")));
}

TEST(Entering, RecordedPeopleComeWhereAndWhenTheyDidAndTakeTheirOwnGoal) {
    const TempFolder folder;
    Trial trial(planWithTracks(folder, "7 0 -400 50\n7 5 -350 50\n7 90 450 0\n"
                                       "9 25 400 -100\n9 30 360 -100\n9 120 -480 0\n"
                                       "12 50 -300 195\n12 60 -400 190\n"));
    const content::Coordinates coordinates = trial.world().coordinates;
    const auto first = firstSightings(trial, 30.0);
    ASSERT_EQ(first.size(), 3U);
    const auto expectEntry = [&](std::uint32_t id, double seconds, dvec2 at, double within) {
        EXPECT_NEAR(first.at(id).seconds, seconds, 0.01);
        EXPECT_LT(glm::distance(coordinates.fromGround(first.at(id).agent.position), at), within) << id;
    };
    expectEntry(0, 0.0, {-4.0, 0.5}, 0.01);
    expectEntry(1, 2.5, {4.0, -1.0}, 0.01);
    expectEntry(2, 5.0, {-3.0, 1.8}, 0.08); // Its head was nearer to the wall than a disc can be
    EXPECT_NEAR(first.at(1).agent.velocity.x, -0.8F, 0.01F);

    EXPECT_EQ(trial.statistics().arrived, 3U);
    const std::vector<shared::Agent> last = trial.agents();
    EXPECT_GT(coordinates.fromGround(last[0].position).x, 5.4);
    EXPECT_LT(coordinates.fromGround(last[1].position).x, -5.4);
    EXPECT_EQ(trial.measures().stepsInWalls, 0U);
}

TEST(Entering, ARecordedPersonWhoCannotBeThereIsNamedByLine) {
    const TempFolder folder;
    EXPECT_THAT([&] { Trial(planWithTracks(folder, "1 0 -400 0\n2 0 10 -25\n")); },
                isRefusedWith("run.txt:4: this person enters at (0.10, -0.25)"));
    EXPECT_THAT([&] { planWithTracks(folder, "1 0 -400 0\n2 0 9000 0\n"); },
                isRefusedWith("run.txt:4: id 2 starts at (90.00, 0.00) and never enters the world"));
}

} // namespace
} // namespace froblins::test
