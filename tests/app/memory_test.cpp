// Holds the estimate of device memory to what real runs allocate, as counted outside the program.
#include <algorithm>

#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class MemoryLimit : public ProgramTest {
protected:
    /// The MiB that the run says it needs.
    std::uint64_t statedNeed(const Words& command) const {
        constexpr std::string_view kLead = "this run needs ";
        const Result refusal = run(command + Words{"--memory-limit", "1"});
        EXPECT_EQ(refusal.status, 2) << refusal.log;
        const std::size_t at = refusal.log.find(kLead);
        if (at == std::string::npos) {
            throw Error("the refusal names no amount: {}", refusal.log);
        }
        return std::stoull(refusal.log.substr(at + kLead.size()));
    }

    /// The amount named must suffice, and be within 6% and 8 MiB of the peak.
    void expectCloseEstimate(const Words& command) const { expectCloseEstimate(command, statedNeed(command)); }

    void expectCloseEstimate(const Words& command, std::uint64_t need) const {
        SCOPED_TRACE(testing::PrintToString(command));
        folder_.write("watch-memory", "");
        const Words peaks =
            vulkanReports(succeed(command + Words{"--memory-limit", std::to_string(need)}, faultyVulkan()).log);
        ASSERT_THAT(peaks, Not(testing::IsEmpty()));
        const double peak = std::stod(peaks.back().substr(std::string_view("peak ").size())) / kMebibyte;
        EXPECT_GE(static_cast<double>(need), peak);
        EXPECT_LE(static_cast<double>(need), 1.06 * peak + 8.0);
    }

    static Words oneFrame(const std::string& size = "96x54") { return yard(size) + Words{"--frames", "1"}; }
};

TEST_F(MemoryLimit, TheDefaultDemoRunsIn250MiBAtLowQuality) {
    const Words demo = {"--headless", "--frames", "3", "--quality", "low"};
    EXPECT_LE(statedNeed(demo), 250U);
    expectCloseEstimate(demo);
}

TEST_F(MemoryLimit, SmallerTexturesAreAnnouncedWithWhatTheFullOnesNeed) {
    constexpr std::string_view kLead = "at their full size this run needs ";
    const Words demo = {"--headless", "--frames", "1", "--quality", "low", "--size", "96x54"};
    const std::string log = succeed(demo + Words{"--memory-limit", "300"}).log;
    ASSERT_THAT(log, testing::HasSubstr(std::string(kLead)));
    expectCloseEstimate(demo, std::stoull(log.substr(log.find(kLead) + kLead.size())));
}

TEST_F(MemoryLimit, TheEstimateFollowsQualityAndSize) {
    expectCloseEstimate(oneFrame() + Words{"--agents", "1", "--panel", "--view", "field"});
    expectCloseEstimate(oneFrame("2560x1440") + Words{"--quality", "medium", "--screenshot", "a.png"});
    expectCloseEstimate(oneFrame("1920x1080") + Words{"--quality", "high", "--assume-gpu"});
    expectCloseEstimate(oneFrame("3840x2160") + Words{"--quality", "high", "--render-scale", "0.25"});
    expectCloseEstimate(oneFrame("3840x2160") + Words{"--view", "cracks"});
}

TEST_F(MemoryLimit, TheEstimateFollowsAnImportedCharacter) {
    folder_.write("kite.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    folder_.write("relief.png", content::encodePng(content::GreyImage(4096, 4096, 0x8000)));
    expectCloseEstimate(oneFrame() + Words{"--character", "kite.obj"});
    expectCloseEstimate(oneFrame() + Words{"--character", "kite.obj", "--displacement", "relief.png"});
}

TEST_F(MemoryLimit, TheEstimateFollowsAMixedCrowd) {
    expectCloseEstimate(oneFrame() +
                        Words{"--character", "froblin", "--character", sourcePath("examples/shroomling.glb")});
}

TEST_F(MemoryLimit, TheEstimateFollowsASkinnedModel) {
    SKIP_WITHOUT_TEST_DATA();
    expectCloseEstimate(oneFrame() + Words{"--character", dataPath("models/KayKitKnight/Knight.glb")});
}

TEST_F(MemoryLimit, TheEstimateCountsBothSidesOfAComparison) {
    expectCloseEstimate(Words{"compare", "quality=high", "quality=low"} + oneFrame("1280x720"));
}

TEST_F(MemoryLimit, TheEstimateFollowsADrawnCrowdToAMillion) {
    expectCloseEstimate(oneFrame() + Words{"--scene", "plain", "--agents", "1M", "--camera", "portrait"});
}

TEST_F(MemoryLimit, TheEstimateFollowsASimulatedCrowdToAMillion) {
    const Words simulate = {"simulate", "--steps", "4"};
    expectCloseEstimate(simulate + Words{"--scene", "yard.toml", "--agents", "1"});
    expectCloseEstimate(simulate + Words{"--agents", "65k", "--trajectories", "/dev/null"});
    expectCloseEstimate(simulate + Words{"--scene", "plain", "--agents", "1M"});
}

TEST_F(MemoryLimit, ARefusalOffersOnlyWhatWouldHelp) {
    const Words large = oneFrame("3840x2160");
    const std::string raise = fmt::format("raise it to {}", statedNeed(large));
    const std::string ample = std::to_string(statedNeed(oneFrame("640x360")));
    EXPECT_THAT(run(large + Words{"--memory-limit", ample}).log,
                testing::EndsWith(raise + ", or lower --size and --quality\n"));
    EXPECT_THAT(run(large + Words{"--memory-limit", "20"}).log, testing::EndsWith(raise + "\n"));
}

TEST_F(MemoryLimit, ADeviceThatIsTooSmallIsNamed) {
    folder_.write("integrated", "");
    const Result result = run(oneFrame("8192x8192") + Words{"--quality", "high"}, faultyVulkan());
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.log, testing::AllOf(HasSubstr("has 2304 MiB; lower --size"), Not(HasSubstr("raise"))));
}

} // namespace
} // namespace froblins::test
