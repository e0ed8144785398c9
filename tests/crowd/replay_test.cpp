#include "crowd/replay/replay.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "content/tracks/track_file.hpp"
#include "gpu/blocking.hpp"
#include "tests/support/device.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

using namespace shared;

/// At 25 frames a second, for each moment at which `at` gives a position.
std::string rowsOf(int id, double seconds, const std::function<std::optional<vec2>(float)>& at) {
    std::string rows;
    for (int frame = 0; frame <= std::lround(25.0 * seconds); ++frame) {
        if (const std::optional<vec2> position = at(static_cast<float>(frame) / 25.0F)) {
            rows += fmt::format("{} {} {} {}\n", id, frame, position->x, position->y);
        }
    }
    return rows;
}

std::shared_ptr<const content::Recording> recordingOf(const std::string& text) {
    const TempFolder folder;
    return std::make_shared<const content::Recording>(
        content::readTrackFile(folder.write("run.txt", text), {1.0, {25.0}}));
}

TEST(Replay, HeadingAndGaitFollowTheMotion) {
    const crowd::TrackMotion motion(recordingOf(rowsOf(1, 12.0,
                                                       [](float t) {
                                                           const float walked = 1.2F * std::clamp(t - 3.0F, 0.0F, 3.0F);
                                                           return vec2(walked, 3.0F * std::clamp(t - 6.0F, 0.0F, 3.0F));
                                                       })),
                                    content::Coordinates::withYUp({-10.0, 20.0}));
    const auto expectAt = [&](double seconds, std::uint32_t action, vec2 way) {
        const Agent agent = motion.agentAt(0, seconds);
        EXPECT_EQ(agentAction(agent), action) << seconds;
        EXPECT_GT(glm::dot(content::directionOf(agentHeading(agent)), way), 0.99F) << seconds;
    };
    expectAt(1.0, kActionIdle, {1.0F, 0.0F});
    expectAt(4.5, kActionWalk, {1.0F, 0.0F});
    expectAt(8.0, kActionRun, {0.0F, -1.0F});
    expectAt(11.0, kActionIdle, {0.0F, -1.0F});

    const Agent between = motion.agentAt(0, 4.51);
    EXPECT_LT(glm::distance(between.position, vec2(10.0F + 1.2F * 1.51F, 20.0F)), 1e-3F);
    EXPECT_LT(glm::distance(between.velocity, vec2(1.2F, 0.0F)), 1e-2F);
    EXPECT_NEAR(motion.agentAt(0, 5.0).odometer - motion.agentAt(0, 4.0).odometer, 1.2F, 0.01F);
}

TEST(Replay, ASwayingHeadNeitherTurnsNorWalksTheBody) {
    const auto sway = [](float t) { return 0.04F * std::sin(2.0F * kPi * 0.9F * t); };
    const crowd::TrackMotion motion(recordingOf(rowsOf(1, 8.0, [&](float t) { return vec2(0.5F * t, sway(t)); }) +
                                                rowsOf(2, 8.0, [&](float t) { return vec2(sway(t), 3.0F); })),
                                    {});
    for (int step = 30; step < 210; ++step) {
        EXPECT_NEAR(agentHeading(motion.agentAt(0, step / 30.0)), 0.5F * kPi, glm::radians(5.0F));
        EXPECT_EQ(agentAction(motion.agentAt(1, step / 30.0)), kActionIdle);
    }
}

TEST(Replay, PeopleEnterAndLeaveAndOnlyShortGapsAreBridged) {
    const auto isSeen = [](float t) { return t >= 1.0F && (t < 2.0F || t > 2.5F) && (t <= 4.0F || t >= 9.0F); };
    const crowd::TrackMotion motion(
        recordingOf(rowsOf(1, 10.0, [&](float t) { return isSeen(t) ? std::optional(vec2(t, 0.0F)) : std::nullopt; })),
        {});
    for (const double seconds : {1.0, 2.25, 4.0, 9.0, 10.0}) {
        EXPECT_FALSE(agentIsGone(motion.agentAt(0, seconds))) << seconds;
        EXPECT_NEAR(motion.agentAt(0, seconds).position.x, seconds, 1e-3);
        EXPECT_LT(glm::length(motion.agentAt(0, seconds).velocity), 1.01F);
    }
    for (const double seconds : {0.9, 4.1, 8.9, 10.1}) {
        EXPECT_TRUE(agentIsGone(motion.agentAt(0, seconds))) << seconds;
    }
}

TEST(Replay, OurStatesChooseTheWork) {
    const crowd::TrackMotion motion(
        recordingOf("step,time_s,id,x,y,vx,vy,state\n0,0,0,1,1,0,0,dig\n30,1,0,1,1,0,0,carry\n"
                    "60,2,0,2,1,1,0,carry\n"),
        {});
    EXPECT_EQ(agentAction(motion.agentAt(0, 0.5)), kActionMine);
    const Agent lifting = motion.agentAt(0, 1.1);
    EXPECT_EQ(agentAction(lifting), kActionCarry);
    EXPECT_EQ(agentPreviousAction(lifting), kActionMine);
    EXPECT_EQ(agentActionAge(lifting), 3U);
}

TEST(Replay, ScrubbingShowsWhatPlayingDoesAndItCanLoop) {
    const auto recording = recordingOf(rowsOf(1, 4.0, [](float t) { return vec2(std::sin(t), t); }) +
                                       rowsOf(2, 2.0, [](float t) { return vec2(t, 0.0F); }));
    const auto shownAfter = [](crowd::Replay& replay, std::uint32_t steps) {
        gpu::runNow(device(), [&](gpu::Commands& commands) { replay.advance(commands, steps); });
        return gpu::download<std::uint32_t>(device(), replay.agents());
    };
    crowd::Replay played(device(), {}, recording);
    const auto opening = shownAfter(played, 0);
    EXPECT_EQ(played.presentCount(), 2U);
    const auto later = shownAfter(played, 90);
    EXPECT_EQ(played.presentCount(), 1U);
    EXPECT_NE(later, opening);

    crowd::Replay scrubbed(device(), {}, recording);
    scrubbed.seek(99.0);
    EXPECT_DOUBLE_EQ(scrubbed.seconds(), 4.0);
    scrubbed.seek(3.0);
    EXPECT_EQ(shownAfter(scrubbed, 0), later);
    shownAfter(scrubbed, 90);
    EXPECT_EQ(scrubbed.presentCount(), 0U);
    played.loops = true;
    EXPECT_EQ(shownAfter(played, 90), opening);
}

} // namespace
} // namespace froblins::test
