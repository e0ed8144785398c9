// Drives the real program under a Wayland compositor of the test's own.
#include <algorithm>
#include <csignal>

#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

/// A GLFW older than 3.4 serves either X11 or Wayland, so scripts/setup unpacks the second build here.
constexpr const char* kWaylandGlfw = ".cache/glfw-wayland";

class OnWayland : public ProgramTest {
protected:
    /// Weston blanks its screen after `idleSeconds`, unless that is 0. Returns false if GLFW cannot use Wayland.
    bool openWindow(int idleSeconds) {
        const Words environment = {"XDG_RUNTIME_DIR=" + runtime_.path().string(), "WAYLAND_DISPLAY=wayland-test",
                                   "LD_LIBRARY_PATH=" + sourcePath(kWaylandGlfw).string()};
        weston_.emplace(Words{"weston", "--backend=headless-backend.so", "--use-pixman", "--no-config",
                              "--socket=wayland-test", fmt::format("--idle-time={}", idleSeconds)},
                        runtime_.path(), environment);
        weston_->waitUntil("listening", [&] { return weston_->log().find("launching") != std::string::npos; });

        folder_.write("trace-queue", "");
        demo_ = start({"--scene", "yard.toml", "--quality", "low", "--size", "96x64", "--vsync", "on", "--validate",
                       "--timings", "t.csv"},
                      environment + faultyVulkan());
        const auto hasNoDisplay = [&] { return demo_->log().find("There is no display") != std::string::npos; };
        demo_->waitUntil("a frame",
                         [&] { return demo_->log().find("\nsize: ") != std::string::npos || hasNoDisplay(); });
        EXPECT_FALSE(hasNoDisplay() && std::filesystem::exists(sourcePath(kWaylandGlfw))) << demo_->log();
        return !hasNoDisplay();
    }

    std::ptrdiff_t presents() const { return demoPresents(demo_->log()); }

    void waitUntilHidden() {
        demo_->waitUntil("being hidden", [&] {
            const std::string log = demo_->log();
            const std::size_t last = log.rfind("hidden: ");
            return last != std::string::npos && log.substr(last).starts_with("hidden: on");
        });
    }

    void expectSigtermToLeaveCompleteFiles() {
        demo_->signal(SIGTERM);
        EXPECT_EQ(demo_->finish(), 0) << demo_->log();
        EXPECT_GE(std::ssize(table("t.csv").at("frame")), presents());
    }

    TempFolder runtime_;
    std::optional<Process> weston_;
    std::unique_ptr<Process> demo_;
};

constexpr const char* kNoWayland = "this GLFW has no Wayland support; `scripts/setup test` unpacks one that has";

TEST_F(OnWayland, SigtermEndsTheDemoBehindABlankedScreen) {
    if (!openWindow(1)) {
        GTEST_SKIP() << kNoWayland;
    }
    waitUntilHidden();
    expectSigtermToLeaveCompleteFiles();
}

TEST_F(OnWayland, DrawingStopsWithTheFrameCallbacksAndResumesWithThem) {
    if (!openWindow(0)) {
        GTEST_SKIP() << kNoWayland;
    }
    demo_->waitUntil("some frames", [&] { return presents() > 5; });
    // With no input devices nothing can hide a window and show it again, but a stopped compositor is as silent.
    weston_->signal(SIGSTOP);
    waitUntilHidden();
    const std::ptrdiff_t before = presents();
    weston_->signal(SIGCONT);
    demo_->waitUntil("more frames", [&] { return presents() > before + 5; });
    expectSigtermToLeaveCompleteFiles();
}

} // namespace
} // namespace froblins::test
