#include <sstream>

#include "app/cli/command_line.hpp"
#include "app/options/parse.hpp"
#include "app/options/settings.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;

TEST(Arguments, ThatAreWrongAreRefusedWithWhatWouldDo) {
    const std::vector<std::pair<Words, std::string>> cases = {
        {{"--tess", "fast"}, "tess takes off|fixed|budget|adaptive|instanced, not \"fast\""},
        {{"--tess-level", "33"}, "1 to 32"},
        {{"--tess-level", "2.5"}, "whole number"},
        {{"--render-scale", "nan"}, "0.25 to 1"},
        {{"--msaa", "2"}, "1|4"},
        {{"--quality", "epic"}, "auto|low|medium|high|ultra"},
        {{"--size", "1280"}, "WxH"},
        {{"--size", "0x720"}, "from 1 to 8192"},
        {{"--frames", "-1"}, "--frames takes a whole number"},
        {{"--agents", "3000000"}, "2097152"},
        {{"--agents", "10.000"}, "--agents \"10.000\" is ambiguous"},
        {{"--agents", "65,536"}, "write 65536"},
        {{"--agents", "1.000.000"}, "takes no separators: write 1000000"},
        {{"--agents", "1.2345k"}, "whole number"},
        {{"--agents", "3M"}, "2097152"},
        {{"--agents", "k"}, "whole number"},
        {{"--frames", "1.000"}, "write 1000 or 1"},
        {{"--triangle-budget", "500.000"}, "ambiguous"},
        {{"--size", "1.000x1.000"}, "ambiguous"},
        {{"--memory-limit", "2.000"}, "ambiguous"},
        {{"--memory-limit", "1k"}, "whole number of MiB"},
        {{"simulate", "--steps", "1.000"}, "ambiguous"},
        {{"field", "a.map", "--goal", "1.000,3", "-o", "a.npy"}, "ambiguous"},
        {{"field", "a.map", "--goal", "1,3", "-o", "-", "--format", "jpg"}, "npy|png"},
        {{"--pose", "dance@1"}, "\"sleep\""},
        {{"--screenshot", ""}, "--screenshot is empty"},
        {{"--screenshot", "a.jpg"}, "end its name with .png"},
        {{"--screenshot"}, "--screenshot"},
        {{"--start", "-1"}, "--start takes a number from 0"},
        {{"--supersample", "5"}, "from 1 to 4"},
        {{"--guide", "0"}, "--guide takes a whole number from 1"},
        {{"report", "-o", "a.html"}, "RUN is required"},
        {{"benchmark", "--loops", "0"}, "--loops takes"},
        {{"--tesselate"}, "\"--tesselate\" is not understood"},
        {{"simulat"}, "\"simulat\" is not understood"},
        {{"--agents", "5", "simulate"}, "--agents must come after"},
        {{"compare", "tess=off"}, "B is required"},
        {{"field", "a.map", "--goal", "3", "-o", "a.npy"}, "COL,ROW"},
        {{"fix-seams", "a.glb", "a.png"}, "--output is required"}};
    for (const auto& each : cases) {
        EXPECT_THAT([&] { app::froblinsCommand().parse(each.first); }, isRefusedWith(each.second))
            << each.first.front();
    }
}

TEST(Counts, TakeDecimalSuffixesAndEveryPlainSpelling) {
    const std::vector<std::pair<std::string, std::uint32_t>> cases = {
        {"65k", 65'000},    {"65K", 65'000}, {"1M", 1'000'000}, {"1.5M", 1'500'000}, {"65.536k", 65'536},
        {"1.001k", 1001},   {" 12 ", 12},    {"10.0", 10},      {"10.00", 10},       {"1e6", 1'000'000},
        {"1000.000", 1000}, {"0.000", 0},    {"1.000e3", 1000}};
    for (const auto& [text, count] : cases) {
        EXPECT_EQ(app::parseCount("--agents", text, 0, 2'000'000), count) << text;
    }
    EXPECT_EQ(app::parseCount("tess-level", "8.000", 1, 32), 8U) << "8000 cannot have been meant";
}

TEST(Counts, AreReadAlikeInAListOfSettings) {
    app::SettingsRequest request;
    request.assignList("triangle-budget=1.5M,tess-pixels=4.000");
    EXPECT_EQ(request.resolve(render::Quality::Low).triangleBudget, 1'500'000U);
    EXPECT_EQ(request.resolve(render::Quality::Low).tessPixels, 4.0F);
    EXPECT_THAT([&] { request.assignList("triangle-budget=800.000"); }, isRefusedWith("ambiguous"));
}

TEST(Counts, OfMemoryTakeMForMebibytesNotMillions) {
    for (const char* text : {"1536", "1536M", "1536MiB", "1.5G", "1.5 GiB"}) {
        EXPECT_EQ(app::parseMemorySize("--memory-limit", text), 1536 * kMebibyte) << text;
    }
}

using CommandLine = ProgramTest;

TEST_F(CommandLine, HelpNamesEveryCommandAndSetting) {
    const std::string help = succeed({"--help"}).output;
    for (const char* command :
         {"compare", "benchmark", "report", "simulate", "field", "inspect", "fix-seams", "devices"}) {
        EXPECT_THAT(help, HasSubstr(fmt::format("\n  {} ", command)));
        EXPECT_THAT(succeed({command, "--help"}).output, HasSubstr(fmt::format("froblins {}", command)));
    }
    for (const app::Setting& setting : app::settingsTable()) {
        EXPECT_THAT(help, HasSubstr(fmt::format("--{} {}", setting.name, setting.allowed())));
    }
    EXPECT_THAT(succeed({"--version"}).output, testing::MatchesRegex("froblins [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_F(CommandLine, TheManualNamesEveryFlagOfTheDemo) {
    const std::string help = succeed({"--help"}).output;
    const std::string manual = contentsOf(sourcePath("docs/usage.md"));
    std::istringstream words(help);
    for (std::string word; words >> word;) {
        if (word.starts_with("--")) {
            EXPECT_THAT(manual, testing::ContainsRegex("`(--)?" + word.substr(2) + "[` ]"));
        }
    }
}

TEST_F(CommandLine, BadInputGivesStatusTwoAndOneLineAndLeavesFilesAlone) {
    folder_.write("old.csv", "precious");
    const std::string scene = contentsOf(folder_ / "yard.toml");
    const std::vector<std::pair<Words, std::string>> cases = {
        {{"--tess", "fast"}, "tess takes"},
        {{"--scene", "absent.toml"}, "absent.toml"},
        {{"--character", "absent.glb"}, "absent.glb"},
        {{"--camera", "moon"}, "\"overview\""},
        {{"--camera", "1,2,3:1,2,3"}, "the same point"},
        {{"--freeze-culling", "tour"}, "the camera \"tour\" moves"},
        {{"--size", "4000x10", "--supersample", "3"}, "would draw 12000x30 pixels"},
        {{"--video", "a.avi"}, ".mp4, .webm or .gif"},
        {{"--video", "a.png"}, "one place for the number"},
        {{"--video", "no/such/folder.mp4"}, "no/such/folder.mp4: cannot write"},
        {{"--device", "abacus"}, "abacus"},
        {{"--screenshot", "no/such/folder.png"}, "no/such/folder.png: cannot write"},
        {{"--summary", "old.csv"}, "another output has the same path"},
        {{"--trace", "yard.toml"}, "it is an input"}};
    for (const auto& [arguments, message] : cases) {
        const Result result = run(yard() + Words{"--timings", "old.csv"} + arguments);
        EXPECT_EQ(result.status, 2) << message;
        EXPECT_THAT(result.log, testing::AllOf(testing::MatchesRegex("froblins: [^\n]*\n"), HasSubstr(message)));
    }
    EXPECT_EQ(contentsOf(folder_ / "old.csv"), "precious");
    EXPECT_EQ(contentsOf(folder_ / "yard.toml"), scene);
    EXPECT_THAT(files(), testing::ElementsAre("old.csv", "yard.toml"));
}

TEST_F(CommandLine, NoVulkanDeviceGivesStatusOneAndOneLine) {
    const Words noDrivers = {"VK_ICD_FILENAMES=absent.json", "VK_DRIVER_FILES=absent.json"};
    for (const Words& arguments : {yard(), Words{"devices"}}) {
        const Result result = run(arguments, noDrivers);
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.log, testing::MatchesRegex("froblins: no Vulkan device[^\n]*\n"));
    }
}

TEST_F(CommandLine, DevicesMarksTheDefaultAndSaysWhatEachLacks) {
    EXPECT_THAT(succeed({"devices"}).output,
                testing::AllOf(testing::StartsWith("0: "), HasSubstr("(default)"), HasSubstr("lacks:")));
}

TEST_F(CommandLine, ACrowdTooLargeIsRefusedWithANumberThatFits) {
    const Words draw = {"--headless", "--frames", "1", "--size", "96x54", "--memory-limit", "330"};
    const Words simulate = {"simulate", "--scene", "plain", "--steps", "1", "--memory-limit", "96"};
    for (const auto& [command, tooMany] : {std::pair{draw, "2000000"}, {simulate, "1000000"}}) {
        const Result refusal = run(command + Words{"--agents", tooMany});
        ASSERT_EQ(refusal.status, 2);
        ASSERT_THAT(refusal.log, testing::EndsWith(" would fit\n"));
        const unsigned long most = std::stoul(refusal.log.substr(refusal.log.rfind(';') + 1));
        EXPECT_GT(most, 3000U);
        succeed(command + Words{"--agents", std::to_string(most)});
    }
}

} // namespace
} // namespace froblins::test
