// Outputs that are streams, and the drafts of those that are files, as a shell's user meets them.
#include <fcntl.h>

#include <csignal>
#include <cstdlib>

#include <nlohmann/json.hpp>

#include "core/descriptor.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

constexpr std::string_view kDrawYard = "--headless --scene yard.toml --quality low --size 32x18";
constexpr std::string_view kSimulateYard = "froblins simulate --scene yard.toml";

/// A command that ends in one of its output flags.
struct OutputFlag {
    std::string name;
    std::string command;
    std::string start; ///< What the data starts and ends with
    std::string end;
    bool binary = false;
};

void PrintTo(const OutputFlag& flag, std::ostream* stream) {
    *stream << flag.name;
}

std::vector<OutputFlag> everyOutputFlag() {
    const std::string demo = fmt::format("froblins {} --frames 1 ", kDrawYard);
    const std::string compare = fmt::format("froblins compare default tess=off {} --frames 1 ", kDrawYard);
    const std::string simulate = fmt::format("{} --steps 2 ", kSimulateYard);
    const std::string field = "froblins field strip.map --goal 0,0 ";
    const std::string png = "\x89PNG";
    const std::string pngEnd = "IEND\xAE\x42\x60\x82";
    return {{"DemoTimings", demo + "--timings", "frame,time_s,", "\n"},
            {"DemoSummary", demo + "--summary", "{\n", "}\n"},
            {"DemoTrace", demo + "--trace", "{\"displayTimeUnit\"", "]}\n"},
            {"DemoScreenshot", demo + "--screenshot", png, pngEnd, true},
            {"CompareSummary", compare + "--summary", "{\n", "}\n"},
            {"CompareScreenshot", compare + "--screenshot", png, pngEnd, true},
            {"SimulateTrajectories", simulate + "--trajectories", "step,time_s,", "\n"},
            {"SimulateSummary", simulate + "--summary", "{\n", "}\n"},
            {"FieldNpy", field + "-o", "\x93NUMPY", "\x80\x3F", true}, // the last cell's time is 1.0
            {"FieldPng", field + "--format png -o", png, pngEnd, true},
            {"FieldSummary", field + "-o strip.npy --summary", "{\n", "}\n"},
            {"Inspect", "froblins inspect kite.obj -o", "v 0 0 0\n", "f 1 2 3\n"},
            {"FixSeams", "froblins fix-seams kite.obj relief.png -o", png, pngEnd, true}};
}

class EveryOutput : public ProgramTest, public testing::WithParamInterface<OutputFlag> {
protected:
    EveryOutput() {
        folder_.write("strip.map", "type octile\nheight 1\nwidth 2\nmap\n..\n");
        folder_.write("kite.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
        folder_.write("relief.png", content::encodePng(content::GreyImage(4, 4)));
    }

    static void expectOnlyTheData(const std::string& text) {
        EXPECT_THAT(text, testing::AllOf(StartsWith(GetParam().start), testing::EndsWith(GetParam().end)));
        if (text.starts_with('{')) {
            EXPECT_TRUE(nlohmann::json::accept(text)) << text;
        }
        EXPECT_THAT(text, testing::Not(testing::ContainsRegex("1% low|ms each"))); // what follows a CSV file
    }
};

TEST_P(EveryOutput, GoesAloneToStandardOutputAsADash) {
    const Result result = shell(GetParam().command + " - | cat");
    EXPECT_EQ(result.status, 0) << result.log;
    expectOnlyTheData(result.output);
    EXPECT_FALSE(std::filesystem::exists(folder_ / "-"));
}

TEST_P(EveryOutput, IsAppendedToALogThroughDevStdout) {
    folder_.write("log.txt", "earlier\n");
    const Result result = shell(GetParam().command + " /dev/stdout >> log.txt");
    EXPECT_EQ(result.status, 0) << result.log;
    const std::string log = contentsOf(folder_ / "log.txt");
    ASSERT_THAT(log, StartsWith("earlier\n"));
    expectOnlyTheData(log.substr(8));
}

TEST_P(EveryOutput, EndsWithoutAnErrorIfItsReaderHasLeft) {
    const Result result = shell("exec 3> >(true); wait $!; " + GetParam().command + " - >&3");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.log, testing::Not(HasSubstr("froblins:")));
}

TEST_P(EveryOutput, ReachesATerminalOnlyIfItIsText) {
    const Descriptor terminal(posix_openpt(O_RDWR | O_NOCTTY));
    if (!terminal || grantpt(terminal.get()) != 0 || unlockpt(terminal.get()) != 0) {
        GTEST_SKIP() << "this system gives no pseudo-terminal";
    }
    const std::string screen = ptsname(terminal.get());
    const Descriptor keptOpen(open(screen.c_str(), O_RDWR | O_NOCTTY));
    const Result result = shell(fmt::format("{} - > {}", GetParam().command, screen));
    if (GetParam().binary) {
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.log, HasSubstr("it is a terminal, and the data is binary"));
    } else {
        ASSERT_EQ(result.status, 0) << result.log;
        char first = 0;
        EXPECT_EQ(read(terminal.get(), &first, 1), 1);
        EXPECT_EQ(first, GetParam().start.front());
    }
}

INSTANTIATE_TEST_SUITE_P(Streams, EveryOutput, testing::ValuesIn(everyOutputFlag()), testing::PrintToStringParamName());

using Streams = ProgramTest;

TEST_F(Streams, EveryNameOfStandardOutputKeepsItsPlaceAmongOtherWriters) {
    std::filesystem::create_symlink("/dev/stdout", folder_ / "link.csv");
    const std::string command = fmt::format("{} --steps 2 --trajectories", kSimulateYard);
    shell(command + " plain.csv");
    const std::string expected = "before\n" + contentsOf(folder_ / "plain.csv") + "after\n";
    for (const char* name : {"-", "/dev/fd/1", "/proc/self/fd/1", "link.csv", "/dev/fd/3 3>&1", "all.csv"}) {
        const Result result = shell(fmt::format("{{ echo before; {} {}; echo after; }} > all.csv", command, name));
        EXPECT_EQ(contentsOf(folder_ / "all.csv"), expected) << name;
        EXPECT_THAT(result.log, HasSubstr("2 steps")) << name;
    }
    EXPECT_TRUE(std::filesystem::is_symlink(folder_ / "link.csv"));
}

TEST_F(Streams, AnotherDescriptorOrAFifoLeavesTheResultsOnStandardOutput) {
    folder_.write("log.txt", "earlier\n");
    const Result result = shell(fmt::format("mkfifo fifo; cat fifo > s.json & "
                                            "{} --steps 2 --summary fifo --trajectories /dev/fd/5 5>> log.txt; wait",
                                            kSimulateYard));
    EXPECT_THAT(result.output, StartsWith("2 steps"));
    EXPECT_THAT(contentsOf(folder_ / "log.txt"), StartsWith("earlier\nstep,"));
    EXPECT_EQ(json("s.json").at("steps"), 2);
    EXPECT_TRUE(std::filesystem::is_fifo(folder_ / "fifo"));
    EXPECT_EQ(shell(fmt::format("{} --steps 1 --summary /dev/null --trajectories /dev/null > /dev/null", kSimulateYard))
                  .status,
              0);
}

TEST_F(Streams, ARefusedRunWritesNothing) {
    const std::string scene = contentsOf(folder_ / "yard.toml");
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"--trajectories - --summary -", "another output already goes to standard output"},
        {"--trajectories /dev/stdout --summary -", "another output already goes to standard output"},
        {"--trajectories - --summary log.txt", "by standard output"},
        {"--trajectories /dev/fd/4 --summary /dev/fd/4 4>> other.txt", "another output has the same path"},
        {"--trajectories t.csv --summary /dev/fd/3 3>&-", "descriptor 3 is not open for writing"},
        {"--trajectories /dev/stdin < other.txt", "descriptor 0 is not open for writing"},
        {"--trajectories - >&-", "standard output: cannot write it"},
        {"--trajectories - >> yard.toml", "it is an input"},
        {"--trajectories - --device abacus", "abacus"}};
    folder_.write("log.txt", "kept");
    folder_.write("other.txt", "kept");
    for (const auto& [flags, cause] : cases) {
        const Result result = shell(fmt::format("{} >> log.txt {}", kSimulateYard, flags));
        EXPECT_EQ(result.status, 2) << flags;
        EXPECT_THAT(result.log, HasSubstr(cause)) << flags;
        EXPECT_EQ(contentsOf(folder_ / "log.txt") + contentsOf(folder_ / "other.txt"), "keptkept") << flags;
    }
    EXPECT_EQ(contentsOf(folder_ / "yard.toml"), scene);
    EXPECT_THAT(files(), ElementsAre("log.txt", "other.txt", "yard.toml"));
}

TEST_F(Streams, AnEndlessRunStopsInSilenceOnceNobodyReadsIt) {
    for (const std::string& command :
         {fmt::format("froblins {} --frames 1000M --timings -", kDrawYard),
          fmt::format("froblins {} --frames 1000M --trace -", kDrawYard),
          std::string("froblins simulate --scene studio --steps 1000M --trajectories -")}) {
        const Result result = shell(command + " | head -n 2 | wc -l");
        EXPECT_EQ(result.status, 0);
        EXPECT_EQ(result.output, "2\n");
        EXPECT_THAT(result.log, testing::Not(testing::ContainsRegex("froblins:|fps|steps")));
    }
}

TEST_F(Streams, AReaderThatLeavesCostsTheOtherFilesNothing) {
    const Result result =
        shell(fmt::format("{} --steps 500 --trajectories - --summary s.json | head -n 1", kSimulateYard));
    EXPECT_EQ(result.status, 0) << result.log;
    EXPECT_EQ(json("s.json").at("steps"), 500);

    EXPECT_EQ(shell(fmt::format("exec 3> >(true); wait $!; "
                                "froblins {} --frames 5 --trace - --timings t.csv --screenshot a.png >&3",
                                kDrawYard))
                  .status,
              0);
    EXPECT_EQ(table("t.csv").at("frame").size(), 5U);
    EXPECT_EQ(picture("a.png").width(), 32);
}

TEST_F(Streams, ResultsMayGoUnreadButNotUnsaved) {
    for (const std::string command : {"froblins --help", "froblins devices"}) {
        const Result unread = shell("exec 3> >(true); wait $!; " + command + " >&3");
        EXPECT_EQ(unread.status, 0);
        EXPECT_EQ(unread.log, "");
        const Result unsaved = shell(command + " > /dev/full");
        EXPECT_EQ(unsaved.status, 1);
        EXPECT_THAT(unsaved.log, HasSubstr("cannot write to standard output: No space left"));
    }
}

using Drafts = ProgramTest;

TEST_F(Drafts, OfAKilledRunAreClearedByTheNextButNotThoseOfALiveOne) {
    const Words endless = {"simulate", "--scene", "studio", "--steps", "1000M", "--every", "1000", "--trajectories"};
    const Words brief = {"simulate", "--scene", "yard.toml", "--steps", "1", "--trajectories"};
    const std::unique_ptr<Process> live = start(endless + Words{"live.csv"});
    const std::unique_ptr<Process> killed = start(endless + Words{"killed.csv"});
    live->waitUntil("its first rows", [&] { return draftRows("live.csv") > 0; });
    killed->waitUntil("its first rows", [&] { return draftRows("killed.csv") > 0; });
    killed->signal(SIGKILL);
    killed->finish();
    ASSERT_GT(draftRows("killed.csv"), 0U);

    succeed(brief + Words{"live.csv"});
    EXPECT_THAT(files(), ElementsAre("live.csv", testing::MatchesRegex("live.csv.*part"), "yard.toml"));
    live->signal(SIGTERM);
    EXPECT_EQ(live->finish(), 0) << live->log();
    EXPECT_THAT(files(), ElementsAre("live.csv", "yard.toml"));
}

} // namespace
} // namespace froblins::test
