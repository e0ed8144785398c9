#include "crowd/progress_watch.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "shaders/crowd/behaviour.h"

namespace froblins::test {
namespace {

/// When one walker, whose x is given by the time, is first called stuck; infinite if not in ten minutes.
float secondsUntilStuck(content::Group group, const std::function<float(float)>& xAt) {
    group.goal = "out";
    crowd::ProgressWatch watch({.groups = {group}});
    for (std::uint64_t step = 0; step < 18000; step += crowd::ProgressWatch::kStepsBetweenLooks) {
        const float seconds = static_cast<float>(step) / 30.0F;
        const shared::Agent walker{.position = {xAt(seconds), 5.0F},
                                   .status = shared::kStateWalk << shared::kStateShift};
        watch.look(step, std::span(&walker, 1));
        if (!watch.stuck().empty()) {
            return seconds;
        }
    }
    return kInfinity;
}

TEST(ProgressWatch, NeitherJitterNorRunningToAndFroIsProgress) {
    EXPECT_NEAR(secondsUntilStuck({.count = 1}, [](float t) { return 5.0F + 0.1F * std::sin(t); }), 62.0F, 4.0F);
    EXPECT_LT(secondsUntilStuck({.count = 1}, [](float t) { return 9.0F + 4.0F * std::sin(t); }), 120.0F);
}

TEST(ProgressWatch, ThoseWhoStayForGoodAreNeverStuck) {
    EXPECT_EQ(secondsUntilStuck({.count = 1, .speed = 0.0F}, [](float) { return 5.0F; }), kInfinity);
}

TEST(ProgressWatch, WaitsForALongWalkASnailAndALateEntry) {
    EXPECT_EQ(secondsUntilStuck({.count = 1}, [](float t) { return t; }), kInfinity);
    EXPECT_EQ(secondsUntilStuck({.count = 1, .speed = 0.01F}, [](float t) { return 0.01F * t; }), kInfinity);
    EXPECT_EQ(secondsUntilStuck({.count = 1, .start = vec2(300.0F)}, [](float) { return 5.0F; }), 360.0F);
}

} // namespace
} // namespace froblins::test
