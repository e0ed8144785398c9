// Each file of scenes/ against the criterion in its header.
#include <gmock/gmock.h>

#include <set>

#include "content/flat_world.hpp"
#include "core/log.hpp"
#include "tests/crowd/trial.hpp"

namespace froblins::test {
namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

constexpr double kAmpleSeconds = 600.0;
constexpr double kMostOverlap = 0.01;

/// Returns when the last one did.
double expectAllToArrive(Trial& trial, double seconds, const Trial::Watcher& watcher = {}) {
    trial.measure(seconds, watcher);
    const Measures& measures = trial.measures();
    EXPECT_EQ(measures.arrivals.size(), trial.crowd().agentCount());
    EXPECT_EQ(trial.statistics().arrived, trial.crowd().agentCount());
    EXPECT_EQ(measures.stepsInWalls, 0U);
    EXPECT_EQ(measures.stepsNotFinite, 0U);
    EXPECT_LE(measures.topSpeedRatio, 2.0F);
    const double last = measures.arrivals.empty() ? std::numeric_limits<double>::infinity() : measures.arrivals.back();
    fmt::print("last arrival {:.1f} s, overlap {:.2f}%\n", last, 100.0 * measures.overlapShare());
    return last;
}

TEST(Scenes, OneAgentWalksFortyMetresAtItsSpeed) {
    Trial trial(worldOfScene("walk"));
    EXPECT_THAT(expectAllToArrive(trial, 40.0), AllOf(Ge(26.0), Le(34.0)));
}

TEST(Scenes, AllRoundTheCornerWithoutEnteringIt) {
    Trial trial(worldOfScene("corner"));
    expectAllToArrive(trial, kAmpleSeconds);
}

TEST(Scenes, TwoWhoMeetHeadOnPassWithoutTouching) {
    Trial trial(worldOfScene("head-on"));
    expectAllToArrive(trial, 20.0);
    EXPECT_GE(trial.measures().closestApproach, 1.0F);
}

class Counterflow : public testing::TestWithParam<std::uint32_t> {};

TEST_P(Counterflow, ClearsWithLittleOverlap) {
    Trial trial(worldOfScene("counterflow"), GetParam());
    expectAllToArrive(trial, 300.0);
    EXPECT_LT(trial.measures().overlapShare(), kMostOverlap);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Counterflow, testing::Range(1U, 11U));

class Jams : public testing::TestWithParam<std::uint32_t> {};

TEST_P(Jams, ASmallGoalTakesACrowdFromAllSides) {
    Trial trial(worldOfScene("small-goal"), GetParam());
    expectAllToArrive(trial, 120.0);
    expectSolidBodies(trial.measures());
}

TEST_P(Jams, DenseCounterflowFormsLanes) {
    Trial trial(worldOfScene("dense-counterflow"), GetParam());
    expectAllToArrive(trial, 180.0);
    expectSolidBodies(trial.measures());
}

TEST_P(Jams, FourCrowdsCross) {
    Trial trial(worldOfScene("four-way"), GetParam());
    expectAllToArrive(trial, 300.0);
    expectSolidBodies(trial.measures());
}

INSTANTIATE_TEST_SUITE_P(Seeds, Jams, testing::Range(1U, 4U));

TEST(Scenes, PoisonOnTheOnlyDoorStopsNobody) {
    Trial trial(worldOfScene("poison-door"));
    expectAllToArrive(trial, 120.0);
}

TEST(Scenes, ADoorPassesAsManyAsARealOne) {
    Trial trial(worldOfScene("door"));
    expectAllToArrive(trial, kAmpleSeconds);
    const std::vector<double>& arrivals = trial.measures().arrivals;
    const double flow = 110.0 / (arrivals.at(129) - arrivals.at(19));
    fmt::print("{:.2f} a second\n", flow);
    EXPECT_THAT(flow, AllOf(Ge(1.2), Le(2.2)));
    EXPECT_LT(trial.measures().overlapShare(), kMostOverlap);
}

TEST(Scenes, HalfTheDoorsTakeTwiceAsLong) {
    Trial four(worldOfScene("hall-four-doors"));
    Trial two(worldOfScene("hall-two-doors"));
    const double withFour = expectAllToArrive(four, kAmpleSeconds);
    EXPECT_THAT(expectAllToArrive(two, kAmpleSeconds) / withFour, AllOf(Ge(1.6), Le(2.4)));
}

/// Collects the agents who are ever inside a rectangle.
Trial::Watcher whoEnters(content::Rect rect, std::set<std::uint32_t>& ids) {
    return [rect, &ids](std::span<const shared::Agent> agents) {
        for (const shared::Agent& agent : agents) {
            if (agent.position == glm::clamp(agent.position, rect.min, rect.max)) {
                ids.insert(agent.id);
            }
        }
    };
}

TEST(Scenes, CongestionSendsSomeToTheFarDoor) {
    Trial trial(worldOfScene("two-exits"));
    std::set<std::uint32_t> far;
    expectAllToArrive(trial, kAmpleSeconds, whoEnters({{27.0F, 2.0F}, {28.0F, 2.2F}}, far));
    fmt::print("{} by the far door\n", far.size());
    EXPECT_THAT(far.size(), AllOf(Ge(100U), Le(499U)));
}

TEST(Scenes, NobodyTakesAGapNarrowerThanThemselves) {
    Trial trial(worldOfScene("narrow-gap"));
    std::set<std::uint32_t> inSlit;
    expectAllToArrive(trial, 90.0, whoEnters({{10.0F, 0.0F}, {10.5F, 18.0F}}, inSlit));
    EXPECT_THAT(inSlit, testing::IsEmpty());
}

TEST(Scenes, APileOnOnePointSortsItselfOut) {
    Trial trial(worldOfScene("one-point"));
    for (const shared::Agent& agent : trial.agents()) {
        EXPECT_LT(glm::distance(agent.position, vec2(8.0F, 10.0F)), 1e-3F);
    }
    expectAllToArrive(trial, 60.0);
}

TEST(Scenes, AWalledGoalIsNamedAndCounted) {
    const log::Capture log;
    Trial trial(worldOfScene("walled-goal"));
    trial.measure(10.0);
    EXPECT_THAT(log.lines(), testing::ElementsAre(testing::HasSubstr(R"(20 agents cannot reach goal "out")")));
    EXPECT_EQ(trial.statistics().unreachable, 20U);
    EXPECT_EQ(trial.statistics().arrived, 0U);
    EXPECT_EQ(trial.measures().stepsInWalls, 0U);
}

TEST(Scenes, ThePlainKeepsFlowingWithLittleOverlap) {
    Trial trial(content::flatWorld(content::plainScene(1000)));
    trial.measure(90.0);
    const std::vector<shared::Agent> before = trial.agents();
    trial.measure(10.0);
    float metres = 0.0F;
    for (const shared::Agent& agent : trial.agents()) {
        metres += glm::distance(agent.position, before[agent.id].position);
    }
    fmt::print("{:.2f} m/s made good, overlap {:.2f}%\n", metres / 1e4F, 100.0 * trial.measures().overlapShare());
    EXPECT_GT(metres / 1000.0F, 4.0F);
    EXPECT_THAT(trial.measures().arrivals, testing::IsEmpty());
    EXPECT_LT(trial.measures().overlapShare(), kMostOverlap);
}

} // namespace
} // namespace froblins::test
