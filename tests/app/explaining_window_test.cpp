// What the demo shows and says of itself in a window.
#include <nlohmann/json.hpp>

#include "app/explain/guide_stops.hpp"
#include "tests/app/harness/in_a_window.hpp"

namespace froblins::test {
namespace {

using content::ColorImage;
using testing::HasSubstr;

constexpr ivec3 kMarkGold{240, 190, 80};
constexpr ivec3 kRouteBlue{110, 220, 255};

/// The pixels in which one channel is far above the other two, as it is on a character that shows a verdict.
std::ptrdiff_t pixelsRuledBy(const ColorImage& image, int channel) {
    return std::ranges::count_if(image.cells(), [&](content::Rgba8 pixel) {
        return pixel[channel] > 130 &&
               5 * std::max(pixel[(channel + 1) % 3], pixel[(channel + 2) % 3]) < 3 * pixel[channel];
    });
}

TEST_F(InAWindow, ItShowsProgressAndCanBeResizedAndLeftWhileItLoads) {
    launch({"--start", "86400"});
    desktop_->focus();
    demo_->waitForLog("skipping ahead");
    desktop_->resize({{400, 300}});
    demo_->waitUntil("a loading screen of the new size", [&] {
        const ColorImage shown = desktop_->capture();
        return shown.size() == ivec2(400, 300) && pixelsNear(shown, kMarkGold, 8) > 20 && shown(399, 299).g > 0;
    });
    quit();
    EXPECT_THAT(demo_->log(), testing::Not(HasSubstr("size: ")));

    launch({"--start", "86400", "--timings", "t.csv"});
    desktop_->focus();
    desktop_->close();
    EXPECT_EQ(demo_->finish(), 1);
    EXPECT_THAT(demo_->log(), HasSubstr("stopped before the first recorded frame"));
    EXPECT_THAT(files(), testing::ElementsAre("yard.toml"));
}

TEST_F(InAWindow, KeysThatArePressedWhileItLoadsWaitForTheDemo) {
    launch({"--start", "20"});
    desktop_->focus();
    EXPECT_EQ(press("v", "view"), "lod");
    quit();
}

TEST_F(InAWindow, AToggleIsExplainedAndMeasuredAndOffersTheCameraThatShowsIt) {
    open({"--camera", "overview", "--size", "620x400", "--agents", "1", "--tess", "instanced"});
    press("space", "paused");
    EXPECT_EQ(press("t", "tess"), "off");
    EXPECT_THAT(demo_->waitForLog("explained: "), testing::AllOf(HasSubstr("control cages"), HasSubstr("Tatarchuk")));
    EXPECT_THAT(demo_->waitForLog("unaffected: "), testing::EndsWith("Enter shows the portrait camera."));
    screenshot();
    const auto card = [&] { return part(screenshot(), {320, 150}, {620, 345}); };
    EXPECT_GT(pixelsNear(card(), kMarkGold, 2), 2000) << "the button of the offer";
    EXPECT_EQ(press("Return", "camera"), "portrait");
    EXPECT_LT(pixelsNear(card(), kMarkGold, 2), 20);

    press("m", "displacement-mips"); // its measurement leaves frames for the next toggle's "before"
    EXPECT_THAT(demo_->waitForLog("unaffected: "), HasSubstr("tessellation is off"));
    demo_->waitForLog("measured: ");
    const std::size_t logged = demo_->log().size();
    EXPECT_EQ(press("t", "tess"), "fixed");
    EXPECT_THAT(
        demo_->waitForLog("measured: "),
        testing::MatchesRegex(
            "[0-9],[0-9]{3} triangles and [0-9.]+ ms a frame .* at off; [0-9],[0-9,]{7} triangles .* at fixed"));
    EXPECT_THAT(demo_->log().substr(logged), testing::Not(HasSubstr("unaffected: ")));
    quit();
}

TEST_F(InAWindow, TheGuidedTourShowsEachStopAndGivesBackTheUsersView) {
    open(kFromAbove + Words{"--size", "480x360", "--agents", "3", "--view", "normals", "--panel-scale", "0.5"});
    press("space", "paused");
    const ColorImage own = scene();
    const std::span stops = app::guideStops();
    const auto expectStop = [&](const std::string& key, std::size_t stop) {
        EXPECT_EQ(press(key, "guide"), fmt::format("{} of {}, {}", stop + 1, stops.size(), stops[stop].title));
    };
    ColorImage last = own;
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        expectStop(stop == 0 ? "F2" : "Return", stop);
        const ColorImage shown = screenshot();
        EXPECT_GT(changes(part(last, {0, 0}, {300, 220}), part(shown, {0, 0}, {300, 220})), 100U) << stops[stop].title;
        const bool hasDivider = pixelsNear(part(shown, {240, 30}, {241, 200}), ivec3(215), 45) == 170;
        EXPECT_EQ(hasDivider, stops[stop].staging == app::GuideStop::Staging::Split) << stops[stop].title;
        last = shown;
    }
    expectStop("ctrl+Return", stops.size() - 2);
    expectStop("Return", stops.size() - 1);
    EXPECT_GT(pixelsNear(screenshot(), kMarkGold, 2), 400) << "the card's button";
    desktop_->click({440, 322});
    EXPECT_EQ(demo_->waitForLog("guide: "), "off");
    EXPECT_EQ(changes(own, scene()), 0U);
    quit();
}

TEST_F(InAWindow, FrozenCullingShowsFromOutsideWhoWasDrawnAndWhoWasNot) {
    folder_.write("row.toml", "[world]\nsize = [24, 20]\nscenery = false\n"
                              "[[group]]\ncount = 120\nrect = [4, 2, 20, 14]\nspeed = 0\n");
    open({"--scene", "row.toml", "--camera", "12,0.5,9:12,0.5,2:30", "--size", "600x400", "--no-panel", "--shadows",
          "off"});
    const auto left = [&] { return part(screenshot(), {0, 0}, {300, 330}); };
    EXPECT_EQ(press("y", "frozen-culling"), "on");
    const ColorImage inside = left();
    EXPECT_GT(pixelsRuledBy(inside, 1), 5000);
    EXPECT_LT(pixelsRuledBy(inside, 2), 50) << "nobody outside the frustum shows from within it";

    EXPECT_EQ(press("Return", "camera"), "free");
    const ColorImage outside = left();
    EXPECT_GT(pixelsRuledBy(outside, 1), 300);
    EXPECT_GT(pixelsRuledBy(outside, 2), 2000);
    EXPECT_EQ(press("c", "culling"), "off");
    EXPECT_LT(pixelsRuledBy(left(), 2), 50) << "with culling off, everyone is drawn";

    const std::ptrdiff_t painted = pixelsRuledBy(left(), 1);
    EXPECT_EQ(press("y", "frozen-culling"), "off");
    EXPECT_LT(pixelsRuledBy(left(), 1), painted / 4);
    quit();
}

TEST_F(InAWindow, WhatIsPlacedIsMarkedAndUndoneInReverseOrder) {
    open(kFromAbove + Words{"--annotate"});
    press("space", "paused");
    std::vector<ColorImage> stages = {scene()};
    const Words tools = {"boulder", "poison", "mine", "ghost"};
    for (const auto& [key, x] : {std::pair{"b", 70}, {"p", 130}, {"i", 190}, {"g", 250}}) {
        const std::string tool = press(key, "tool");
        desktop_->drag({x, 90}, {x, 100}, 1);
        demo_->waitForLog(tool + ": ");
        screenshot();
        screenshot();
        press("o", "tool");
        stages.push_back(scene());
        EXPECT_GT(pixelsNear(stages.back(), kMarkGold, 25), pixelsNear(stages[stages.size() - 2], kMarkGold, 25) + 20)
            << tool;
    }
    for (std::size_t left = tools.size(); left-- > 0;) {
        EXPECT_EQ(press("ctrl+z", "undo"), tools[left]);
        EXPECT_EQ(changes(stages[left], scene()), 0U) << tools[left];
    }
    EXPECT_EQ(press("ctrl+z", "undo"), "nothing is left to undo");

    press("b", "tool");
    desktop_->click({250, 100});
    demo_->waitForLog("boulder: ");
    press("plus", "agents");
    EXPECT_EQ(press("ctrl+z", "undo"), "boulder") << "a new crowd keeps the history";
    quit();
}

TEST_F(InAWindow, TheFollowedFroblinHasAMarkerAndARoute) {
    open(kFromAbove + Words{"--annotate", "--agents", "1"});
    press("f", "tool");
    desktop_->click(kCentre);
    demo_->waitForLog("follow: ");
    demo_->waitUntil("a route", [&] { return pixelsNear(screenshot(), kRouteBlue, 12) > 30; });
    EXPECT_GT(pixelsNear(scene(), kMarkGold, 12), 20);
    press("4", "camera");
    EXPECT_EQ(pixelsNear(screenshot(), kRouteBlue, 12), 0);
    quit();
}

TEST_F(InAWindow, TheRecordButtonLeavesTimingsASummaryAndAReport) {
    folder_.write("froblins-run.json", "an earlier one");
    open({"--panel-scale", "0.5", "--size", "320x400", "--view", "cracks", "--camera", "0,5,0:0,9,-1"});
    const ColorImage edge = part(screenshot(), {8, 12}, {9, 400});
    const ivec2 button{80, 400 - pixelsNear(edge, ivec3(0), 0) - 10}; // the panel's last
    desktop_->click(button);
    EXPECT_EQ(demo_->waitForLog("recording: "), "froblins-run-2.csv");
    demo_->waitUntil("some frames", [&] { return draftRows("froblins-run-2.csv") > 5; });
    desktop_->click(button);
    const std::string recorded = demo_->waitForLog("recorded: ");
    const std::size_t frames = table("froblins-run-2.csv").at("frame").size();
    EXPECT_EQ(recorded, fmt::format("{} frames, with a report in froblins-run-2.html", frames));
    EXPECT_EQ(json("froblins-run-2.json").at("frames"), frames);
    EXPECT_EQ(json("froblins-run-2.json").at("settings").at("vsync"), "off");
    EXPECT_THAT(contentsOf(folder_ / "froblins-run-2.html"), HasSubstr("yard.toml"));
    EXPECT_EQ(contentsOf(folder_ / "froblins-run.json"), "an earlier one");

    EXPECT_EQ(press("F9", "recording"), "froblins-run-3.csv");
    demo_->waitUntil("some frames", [&] { return draftRows("froblins-run-3.csv") > 3; });
    quit();
    EXPECT_GT(table("froblins-run-3.csv").at("frame").size(), 2U) << "leaving saves it";
}

TEST_F(InAWindow, ThePrintedViewCanBePastedIntoAFlagAndIntoAScene) {
    folder_.write("plan.wkt", "POLYGON ((-500 7000, -476 7000, -476 7020, -500 7020, -500 7000))");
    const std::string text = "[world]\nmap = \"plan.wkt\"\nterrain = \"valley\"\n"
                             "[[group]]\ncount = 9\nrect = [-492, 7006, -484, 7014]\nspeed = 0\n";
    folder_.write("site.toml", text);
    open({"--scene", "site.toml", "--camera", "ridge"});
    desktop_->press({"w", "d"});
    screenshot();
    const std::string flag = press("F3", "viewpoint");
    ASSERT_THAT(flag, testing::StartsWith("--camera "));
    quit();
    const std::string log = demo_->log();
    const std::size_t key = log.find("{ time");
    folder_.write("site.toml", text + log.substr(log.find("[[camera]]")) + "[[path]]\nname = \"p\"\nkeys = [" +
                                   log.substr(key, log.find('\n', key) - key) +
                                   "{ time = 9999, eye = [0, 0, 1], target = [1, 1, 1] }]\n");
    const auto viewThrough = [&](const std::string& camera) {
        succeed(yard() + Words{"--scene", "site.toml", "--camera", camera, "--frames", "1", "--timings", "t.csv"});
        std::vector<double> view;
        for (const char* column : {"camera_x", "camera_y", "camera_z", "target_x", "target_y", "target_z", "fov"}) {
            view.push_back(table("t.csv").at(column).front());
        }
        return view;
    };
    const std::vector<double> view = viewThrough(flag.substr(9));
    EXPECT_GT(view[2], 6900.0) << "in the plan's own coordinates";
    EXPECT_THAT(viewThrough("view-1"), testing::Pointwise(testing::DoubleNear(0.004), view));
    EXPECT_THAT(viewThrough("p"), testing::Pointwise(testing::DoubleNear(0.004), view));
}

TEST_F(InAWindow, AFilmKeepsItsSizeThroughAResize) {
    open({"--video", "film/%d.png", "--size", "120x80"});
    desktop_->resize({{60, 80}});
    demo_->waitForLog("size: 60x80");
    screenshot();
    quit();
    const auto count = std::distance(std::filesystem::directory_iterator(folder_ / "film"), {});
    const ColorImage last = picture(fmt::format("film/{}.png", count - 1));
    ASSERT_EQ(last.size(), ivec2(120, 80));
    EXPECT_EQ(pixelsNear(last, ivec3(0), 0), 60 * 80) << "a black bar at each side";
}

} // namespace
} // namespace froblins::test
