#pragma once

#include <algorithm>

#include "app/recording/image_difference.hpp"
#include "tests/app/harness/desktop.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {

inline constexpr ivec2 kSize{320, 200};
inline constexpr ivec2 kCentre = {kSize.x / 2, kSize.y / 2};

/// Looks down on the yard's middle, (12, 10), from the south.
inline const Words kFromAbove = {"--camera", "12,12,22:12,0,10", "--no-panel"};

inline content::ColorImage part(const content::ColorImage& image, ivec2 first, ivec2 end) {
    content::ColorImage cut(end.x - first.x, end.y - first.y);
    for (int y = 0; y < cut.height(); ++y) {
        for (int x = 0; x < cut.width(); ++x) {
            cut(x, y) = image(first.x + x, first.y + y);
        }
    }
    return cut;
}

/// Leaves out the foot of a picture, where notices come and go.
inline content::ColorImage aboveNotice(const content::ColorImage& image) {
    return part(image, {0, 0}, {image.width(), image.height() - 70});
}

inline std::uint64_t changes(const content::ColorImage& a, const content::ColorImage& b) {
    return app::differenceOf(a, b).differingPixels;
}

/// The pixels that are within `tolerance` of a colour in every channel.
inline std::ptrdiff_t pixelsNear(const content::ColorImage& image, ivec3 color, int tolerance) {
    return std::ranges::count_if(image.cells(), [&](content::Rgba8 pixel) {
        return glm::all(glm::lessThanEqual(glm::abs(ivec3(pixel) - color), ivec3(tolerance)));
    });
}

/// Drives the real program in a real window. Each step waits for what the program logs, never for a length of time.
class InAWindow : public ProgramTest {
protected:
    /// Starts the demo, and does not wait for it.
    void launch(const Words& arguments, const Words& environment = {}, int dotsPerInch = 96) {
        demo_.reset();
        desktop_.emplace(dotsPerInch);
        const Words usual = {
            "--scene", "yard.toml", "--quality", "low", "--size", fmt::format("{}x{}", kSize.x, kSize.y), "--validate"};
        demo_ = start(usual + arguments, desktop_->environment() + environment);
    }

    void open(const Words& arguments, const Words& environment = {}, int dotsPerInch = 96) {
        launch(arguments, environment, dotsPerInch);
        demo_->waitForLog("size: ");
        desktop_->focus();
    }

    /// Presses a key and returns the value that the demo then logs under `name`.
    std::string press(const std::string& key, const std::string& name) {
        desktop_->press({key});
        return demo_->waitForLog(name + ": ");
    }

    content::ColorImage screenshot() { return picture(press("F12", "screenshot")); }
    content::ColorImage scene() { return aboveNotice(screenshot()); }

    /// Status 0 also says that validation was silent.
    void quit() {
        desktop_->press({"Escape"});
        EXPECT_EQ(demo_->finish(), 0) << demo_->log();
    }

    std::optional<Desktop> desktop_;
    std::unique_ptr<Process> demo_;
};

} // namespace froblins::test
