// What the demo says of its toggles and its views.
#include <gmock/gmock.h>

#include "app/explain/change_meter.hpp"
#include "app/explain/guide_stops.hpp"
#include "app/explain/legends.hpp"
#include "tests/app/harness/in_a_window.hpp"

namespace froblins::app {
namespace {

using test::operator+;
using testing::HasSubstr;

TEST(Explanations, CoverEveryValueOfEverySetting) {
    for (const Setting& setting : settingsTable()) {
        Settings settings;
        for (std::size_t turn = 0; turn <= setting.choices.size(); ++turn, setting.step(settings, 1)) {
            const Explanation explanation = explain(setting.name, setting.text(settings));
            EXPECT_TRUE(explanation.sentence.ends_with('.')) << setting.name;
            EXPECT_FALSE(explanation.source.empty()) << setting.name;
        }
    }
    EXPECT_THROW(explain("tess", "sideways"), Error);
}

TEST(Explanations, TheGuideVisitsEveryPaper) {
    for (const std::string_view paper :
         {papers::kCrowds, papers::kTessellation, papers::kInstancing, papers::kAliasing}) {
        EXPECT_GT(std::ranges::count(guideStops(), paper, &GuideStop::source), 0) << paper;
    }
}

TEST(Legends, EveryDebugViewHasOne) {
    for (const Setting::Choice& choice : findSetting("view").choices) {
        const std::optional<Legend> legend = legendOf(static_cast<render::View>(choice.value), {}, "town");
        EXPECT_EQ(legend && (legend->ramp || !legend->swatches.empty()), choice.name != "shaded") << choice.name;
    }
}

using LegendsInPictures = test::ProgramTest;

TEST_F(LegendsInPictures, HaveTheColoursOfTheirViewsAndShowOnlyWhenAskedFor) {
    const auto draw = [&](const test::Words& flags) {
        succeed(yard("400x240") + flags + test::Words{"--frames", "1", "--screenshot", "shot.png"});
        return picture("shot.png");
    };
    const std::vector<Legend::Swatch> lods = legendOf(render::View::Lod, {}, "")->swatches;
    const test::Words forced = {"near", "mid", "far", "impostor"};
    for (std::size_t lod = 0; lod < lods.size(); ++lod) {
        const content::ColorImage shot = draw({"--scene", "studio", "--view", "lod", "--lod", forced[lod]});
        for (const Legend::Swatch& swatch : lods) {
            EXPECT_EQ(test::pixelsNear(shot, swatch.color, 48) > 1000, &swatch == &lods[lod])
                << forced[lod] << ", " << swatch.label;
        }
    }
    const test::Words cracks = {"--scene", "studio", "--view", "cracks"};
    EXPECT_EQ(test::pixelsNear(draw(cracks), {255, 0, 0}, 0), 0) << "scripts count the red pixels";
    EXPECT_GT(test::pixelsNear(draw(cracks + test::Words{"--annotate"}), {255, 0, 0}, 0), 50);
}

TEST_F(LegendsInPictures, ASplitScreenshotCarriesItsDividerAndLabels) {
    succeed(yard("400x240") + test::Words{"--scene", "studio", "--view", "cracks", "--split", "--frames", "1",
                                          "--screenshot", "shot.png"});
    const content::ColorImage shot = picture("shot.png");
    EXPECT_EQ(test::pixelsNear(test::part(shot, {200, 0}, {201, 240}), ivec3(200), 40), 240);
    EXPECT_GT(test::pixelsNear(test::part(shot, {110, 10}, {195, 36}), ivec3(232), 40), 20);
    EXPECT_GT(test::pixelsNear(test::part(shot, {205, 10}, {320, 36}), ivec3(232), 40), 20);
}

class Toggles : public testing::Test {
protected:
    /// Returns how many of them ended a measurement.
    int draw(int frames, double ms, render::FrameCounts counts) {
        int measured = 0;
        for (int frame = 0; frame < frames; ++frame) {
            measured += meter_.observe({.number = next_++, .frameMs = ms, .counts = counts}, settings_, false) ? 1 : 0;
        }
        return measured;
    }

    void toggle(std::string_view name, const std::string& value) {
        const Setting& setting = findSetting(name);
        const Settings before = settings_;
        setting.member.set(settings_, setting.parse(value));
        meter_.begin({setting.name, setting.text(before), value, explain(name, value), before}, next_);
    }

    std::optional<Unaffected> effectOf(std::string_view name, const std::string& value, render::FrameCounts before,
                                       render::FrameCounts after) {
        draw(10, 100.0, before);
        toggle(name, value);
        EXPECT_EQ(draw(10, 100.0, after), 1);
        return meter_.change()->unaffected;
    }

    ChangeMeter meter_;
    Settings settings_;
    std::uint64_t next_ = 0;
};

TEST_F(Toggles, AreMeasuredOnBothSidesWithoutTheFramesThatCompile) {
    draw(200, 10.0, {.lodNear = 1, .triangles = 5000});
    toggle("tess", "instanced");
    draw(1, 900.0, {.lodNear = 1, .triangles = 4000});
    toggle("tess", "off");
    EXPECT_EQ(draw(2, 900.0, {.lodNear = 1, .triangles = 70}), 0);
    EXPECT_EQ(draw(300, 4.0, {.lodNear = 1, .triangles = 70}), 1);
    EXPECT_EQ(describeCosts(*meter_.change()), "5,000 triangles and 10.0 ms a frame (0.0 on the GPU) at adaptive; "
                                               "70 triangles and 4.0 ms a frame (0.0 on the GPU) at off");
    EXPECT_FALSE(meter_.change()->unaffected);
}

TEST_F(Toggles, HaveNoBeforeFromAnotherView) {
    draw(50, 10.0, {});
    meter_.restart(next_);
    toggle("bloom", "off");
    draw(50, 10.0, {});
    EXPECT_FALSE(meter_.change()->before);
}

TEST_F(Toggles, SayWhenTheyHaveNothingToActOn) {
    const render::FrameCounts distant{.visible = 900, .lodImpostor = 900, .triangles = 1800};
    const render::FrameCounts close{.visible = 1, .lodNear = 1, .tessLevel = 6.0F, .triangles = 9000};
    EXPECT_EQ(effectOf("skinning", "prepass", distant, distant)->camera, "portrait");
    EXPECT_FALSE(effectOf("skinning", "compressed", close, close));
    EXPECT_EQ(effectOf("culling", "frustum", close, close)->camera, "crowd");
    EXPECT_FALSE(effectOf("culling", "off", close, distant));
    EXPECT_THAT(effectOf("tess-level", "16", close, close)->sentence, HasSubstr("no edge"));
    EXPECT_FALSE(effectOf("tess-level", "5", close, close));
    EXPECT_EQ(effectOf("lod", "near", close, close)->camera, "crowd");
    EXPECT_EQ(effectOf("view", "lod", {}, {})->camera, "crowd");
    EXPECT_EQ(effectOf("budget-characters", "2", close, close)->camera, "");
    EXPECT_FALSE(effectOf("bloom", "off", {}, {}));
}

} // namespace
} // namespace froblins::app
