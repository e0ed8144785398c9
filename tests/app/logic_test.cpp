// The parts of the program that need no device.
#include <algorithm>
#include <set>
#include <sstream>

#include "app/camera/ground_pick.hpp"
#include "app/camera/portrait.hpp"
#include "app/controls/keys.hpp"
#include "app/controls/tools.hpp"
#include "app/demo/dynamic_resolution.hpp"
#include "app/demo/step_clock.hpp"
#include "app/recording/image_difference.hpp"
#include "app/recording/series.hpp"
#include "core/random.hpp"
#include "render/frame/camera.hpp"
#include "tests/support/files.hpp"

namespace froblins::app {
namespace {

using test::isRefusedWith;

TEST(Settings, EachNameSetsAMemberOfItsOwnAndReadsBack) {
    for (const Setting& setting : settingsTable()) {
        Settings changed;
        setting.step(changed, -1);
        if (setting.text(changed) == setting.text({})) { // its default is its least
            setting.step(changed, 1);
        }
        for (const Setting& other : settingsTable()) {
            EXPECT_EQ(other.text(changed) != other.text({}), &other == &setting) << setting.name << ", " << other.name;
        }
        SettingsRequest request;
        request.assign(setting.name, setting.text(changed));
        EXPECT_EQ(request.resolve(render::Quality::High), changed) << setting.name;
    }
}

TEST(Settings, ExplicitValuesWinOverAPresetInAnyOrderAndCase) {
    SettingsRequest request;
    request.assignList("MSAA=4, Tess = Fixed,quality=low");
    Settings expected{render::presetSettings(render::Quality::Low)};
    expected.msaa = 4;
    expected.tess = render::TessMode::Fixed;
    EXPECT_EQ(request.resolve(render::Quality::High), expected);
}

TEST(Settings, AListNamesWhatIsWrongWithIt) {
    EXPECT_THAT([] { SettingsRequest().assignList("tes=off"); }, isRefusedWith("no setting \"tes\""));
    EXPECT_THAT([] { SettingsRequest().assignList("tess=off,fixed"); }, isRefusedWith("\"fixed\" is not NAME=VALUE"));
}

TEST(Keys, NoKeyHasTwoJobs) {
    std::set<std::string> seen;
    for (const KeySection& section : keyHelp()) {
        for (const KeyHelp& row : section.rows) {
            std::istringstream words(row.keys);
            for (std::string key; words >> key;) {
                EXPECT_TRUE(seen.insert(key).second) << key;
            }
        }
    }
}

TEST(Series, GivesTheClosedFormsOfARamp) {
    Series series;
    for (int value = 201; value >= 1; --value) {
        series.add(value);
    }
    const SeriesStatistics got = series.statistics();
    EXPECT_THAT((std::array{got.mean, got.median, got.p95, got.p99, got.max, got.worstHundredth}),
                testing::Pointwise(testing::DoubleNear(1e-9), {101.0, 101.0, 191.0, 199.0, 201.0, 200.0}));
}

TEST(Series, StaysTrueWhenItKeepsOnlyASample) {
    constexpr int kCount = 5 * Series::kMaxKept;
    Series series;
    for (int value = 0; value < kCount; ++value) {
        series.add(value);
    }
    EXPECT_EQ(series.statistics().max, kCount - 1);
    EXPECT_EQ(series.statistics().mean, 0.5 * (kCount - 1));
    EXPECT_NEAR(series.statistics().p95, 0.95 * kCount, 16.0);
}

TEST(ImageDifference, GivesTheTextbookPsnr) {
    const content::ColorImage black(2, 2, {0, 0, 0, 255});
    content::ColorImage spotted = black;
    spotted(1, 1) = {255, 255, 255, 0};
    EXPECT_EQ(differenceOf(black, spotted).differingPixels, 1U);
    EXPECT_NEAR(differenceOf(black, spotted).psnrDb().value(), 6.0206, 1e-4);
    EXPECT_FALSE(differenceOf(black, black).psnrDb());
}

TEST(StepClock, ShowsWallTimeAtAnyFrameRate) {
    for (const double framesPerSecond : {9.0, 30.0, 144.0}) {
        StepClock clock;
        double steps = 0.0;
        for (int frame = 1; frame <= 500; ++frame) {
            const FrameSteps by = clock.advance(1.0 / framesPerSecond, 1.0);
            steps += by.steps;
            ASSERT_NEAR((steps - 1.0 + by.fraction) / 30.0, frame / framesPerSecond, 1e-4);
        }
    }
}

TEST(StepClock, ForgetsAStallAndTakesFewerStepsWhenTheyAreDear) {
    StepClock clock;
    EXPECT_EQ(clock.advance(60.0, 1.0).steps, StepClock::kMaxStepsAFrame);
    EXPECT_EQ(clock.advance(0.01, 1.0).steps, 1U);
    EXPECT_EQ(clock.advance(0.01, 1.0).steps, 0U);
    EXPECT_EQ(clock.advance(1.0, 300.0).steps, 1U);
}

TEST(DynamicResolution, SettlesOnAScaleThatIsFastEnoughAndRecovers) {
    DynamicResolution resolution;
    float scale = 1.0F;
    const auto settle = [&](double fullSizeMs) {
        int changes = 0;
        for (int frame = 0; frame < 300; ++frame) {
            const double hitchMs = frame % 7 == 0 ? 900.0 : 0.0;
            if (const auto better = resolution.observe(15.0 + fullSizeMs * scale * scale + hitchMs, scale)) {
                scale = *better;
                ++changes;
            }
        }
        EXPECT_LE(changes, 4) << "it hunts";
    };
    settle(140.0);
    EXPECT_LE(15.0 + 140.0 * scale * scale, DynamicResolution::kSlowMs);
    EXPECT_GE(scale, 0.5F);
    settle(5000.0);
    EXPECT_EQ(scale, DynamicResolution::kMinScale);
    settle(10.0);
    EXPECT_EQ(scale, 1.0F);
}

TEST(Tools, KeepTheHazardsWithinTheirLimitAndTheGhostAmongThem) {
    std::vector<content::Hazard> hazards = withGhostAt({}, {1.0F, 1.0F});
    for (std::size_t i = 0; i < 2 * content::kMaxHazards; ++i) {
        hazards = withPoisonAt(std::move(hazards), {i, 0});
    }
    hazards = withGhostAt(std::move(hazards), {7.0F, 8.0F});
    EXPECT_EQ(hazards.size(), content::kMaxHazards);
    EXPECT_EQ(std::ranges::count(hazards, content::HazardKind::Ghost, &content::Hazard::kind), 1);
    EXPECT_EQ(hazards.front().position, vec2(7.0F, 8.0F));
}

/// Where the renderer draws a point: from -1 to 1 across the picture, with y down.
vec2 drawnAt(const content::Viewpoint& view, uvec2 size, vec3 point) {
    const vec4 clip = render::Camera(view, size).clipFromWorld * vec4(point, 1.0F);
    return vec2(clip) / clip.w;
}

TEST(Portrait, FillsTheFrameWithAShapeOfAnyProportions) {
    Random random(3);
    for (int trial = 0; trial < 200; ++trial) {
        const vec3 extent{random.uniform(0.3F, 4.0F), random.uniform(0.3F, 4.0F), random.uniform(0.3F, 4.0F)};
        std::vector<vec3> points(50);
        std::ranges::generate(points, [&] {
            return extent * vec3{random.uniform(), random.uniform(), random.uniform()};
        });
        const uvec2 size{300 + random.below(1500), 300 + random.below(900)};
        const content::Viewpoint view = framePortrait(points, random.uniform(0.0F, 360.0F),
                                                      static_cast<float>(size.x) / static_cast<float>(size.y));
        Box seen;
        for (const vec3 point : points) {
            seen.include({drawnAt(view, size, point), 0.0F});
        }
        EXPECT_GT(std::min(seen.min.x, seen.min.y), -1.0F);
        EXPECT_LT(std::max(seen.max.x, seen.max.y), 1.0F);
        EXPECT_GT(std::max(seen.size().x, seen.size().y), 1.7F);
    }
}

TEST(GroundPick, FindsThePointThatTheRendererDrawsAtAPixel) {
    content::Heightfield slope{.spacing = 100.0F};
    slope.heights(1, 0) = slope.heights(1, 1) = 20.0F;
    const content::Viewpoint view{.eye = {10.0F, 25.0F, 80.0F}, .target = {50.0F, 10.0F, 40.0F}};
    const uvec2 size(640, 360);
    for (const vec2 ground : {vec2(50.0F, 40.0F), vec2(30.0F, 45.0F), vec2(70.0F, 50.0F)}) {
        const vec3 point(ground.x, slope.heightAt(ground), ground.y);
        const vec2 pixel = 0.5F * (drawnAt(view, size, point) + 1.0F) * vec2(size);
        EXPECT_LT(glm::distance(pickGround(view, pixel, size, slope).value(), ground), 0.01F);
        EXPECT_LT(glm::distance(pixelOf(view, point, size).value(), pixel), 0.01F);
    }
    EXPECT_FALSE(pickGround(view, {320.0F, 0.0F}, size, slope));
}

} // namespace
} // namespace froblins::app
