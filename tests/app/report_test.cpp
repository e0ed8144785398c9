// Reading recordings, their statistics, and the page.
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <regex>

#include "app/options/parse.hpp"
#include "app/report/analysis.hpp"
#include "app/report/csv_table.hpp"
#include "app/report/fairness.hpp"
#include "app/report/report.hpp"
#include "app/report/timings_reader.hpp"
#include "core/random.hpp"
#include "tests/app/harness/in_a_window.hpp"

namespace froblins::app::report {
namespace {

using test::contentsOf;
using test::isRefusedWith;
using test::Words;
using test::operator+;
using testing::HasSubstr;

/// Written by the first release, with `--camera tour --frames 40`.
Path releasedFile(std::string_view name) {
    return test::sourcePath("tests/app/fixtures/first_release") / name;
}

std::string replaced(const std::string& text, const char* pattern, const char* with) {
    return std::regex_replace(text, std::regex(pattern), with);
}

Run runOfTimes(std::vector<double> frameMs) {
    Run run{.timings = {.frameMs = std::move(frameMs)}};
    analyse(run);
    return run;
}

/// Times that wander, as real ones do: each frame is much like the one before.
Run wanderingRun(Random& random, double meanMs) {
    std::vector<double> frameMs(2000);
    double noise = 0.0;
    for (double& ms : frameMs) {
        noise = 0.9 * noise + random.uniform(-0.5F, 0.5F);
        ms = meanMs + noise;
    }
    return runOfTimes(std::move(frameMs));
}

TEST(Reports, ReadTheFirstReleasesFilesAndAgreeWithItsSummary) {
    const Recordings recordings =
        readRecordings(std::array{releasedFile("tour.json"), releasedFile("tour.csv"), releasedFile("simulate.json"),
                                  releasedFile("compare.json")});
    ASSERT_EQ(recordings.sections.size(), 3U);
    ASSERT_EQ(recordings.sections[0].runs.size(), 1U) << "the summary has joined its timings";
    const report::Run& run = recordings.sections[0].runs[0];
    const nlohmann::json summary = nlohmann::json::parse(contentsOf(releasedFile("tour.json")));
    EXPECT_EQ(run.frames, 40U);
    EXPECT_NEAR(run.median->ms, summary["frame_ms"]["median"], 1e-3);
    EXPECT_NEAR(run.p99->ms, summary["frame_ms"]["p99"], 1e-3);
    EXPECT_NEAR(1000.0 / run.worstHundredth->ms, summary["fps_1pct_low"], 1e-3);
    EXPECT_NEAR(findNamed(run.passes, "terrain")->ms, summary["gpu_terrain_ms"]["mean"], 1e-3);
    EXPECT_EQ(*findNamed(run.conditions, "camera"), "tour");
    EXPECT_TRUE(recordings.sections[1].isOfSteps);
    EXPECT_THAT(warningsOf(recordings), testing::ElementsAre("the runs' settings differ: tess (off against fixed)"));
}

TEST(Reports, ReadTimingsAsSpreadsheetsSaveThem) {
    const std::string text = contentsOf(releasedFile("tour.csv"));
    const Timings expected = readTimings(text, "t.csv");
    const std::string german = replaced(replaced(text, ",", ";"), "\\.", ",");
    const std::string quoted = replaced(text, "[^,\n]+", "\"$&\"");
    const std::vector<std::string_view> lines = split(text, '\n');
    std::string reversed = std::string(lines.front()) + '\n';
    std::for_each(lines.rbegin() + 1, lines.rend() - 1,
                  [&](std::string_view line) { reversed += std::string(line) + '\n'; });
    const Words variants = {german,
                            "sep=;\nMy run;;\n\n" + german + ";;;\n",
                            replaced(german, ";", "\t"),
                            quoted,
                            replaced(quoted, "\\.", ","),
                            replaced(text, "\n", ",,\n"),
                            replaced(text, "frame_ms", " Frame_MS "),
                            replaced(text, "(\\.[0-9]*[1-9])0+\\b", "$1"),
                            text.substr(0, text.size() - 1),
                            reversed};
    for (const std::string& variant : variants) {
        const Timings timings = readTimings(variant, "t.csv");
        EXPECT_EQ(timings.frameMs, expected.frameMs) << variant.substr(0, 400);
        EXPECT_EQ(timings.passMs, expected.passMs);
    }
}

TEST(Reports, ReadGroupedThousandsButGuessNothing) {
    for (const auto& [cell, mark] : {std::pair{"1,234.5", '.'},
                                     {"1.234,5", ','},
                                     {"1 234,5", ','},
                                     {"1\u00A0234,5", ','},
                                     {"1'234.5", '.'},
                                     {"1,2345E+03", ','}}) {
        EXPECT_EQ(parseCellNumber(cell, mark), 1234.5) << cell;
    }
    for (const char* cell : {"16,6667", "01. Feb", "1.2.3", "", "nan", "#VALUE!", "12 ms"}) {
        EXPECT_FALSE(parseCellNumber(cell, '.')) << cell;
    }
}

TEST(Reports, RefuseTimingsThatAreCutAnywhereInTheirLastRow) {
    const std::string text = "frame,frame_ms,gpu_ms,fov\n0,16.6000,15.1000,45.000\n1,16.7000,15.2000,45.000\n";
    for (std::size_t length = text.rfind("\n1") + 2; length < text.size() - 1; ++length) {
        EXPECT_THAT([&] { readTimings(text.substr(0, length), "t.csv"); },
                    isRefusedWith("t.csv:3: the file is cut short"))
            << length;
    }
    const std::string released = contentsOf(releasedFile("tour.csv"));
    EXPECT_THAT([&] { readTimings(released.substr(0, released.size() - 2), "t.csv"); }, isRefusedWith("cut short"));
}

TEST(Reports, FindLowsAndStuttersAndWhatCausedThem) {
    std::vector<double> frameMs(4000, 10.0);
    std::fill(frameMs.begin() + 2000, frameMs.end(), 30.0); // a heavier view, which is no stutter
    frameMs[500] = 50.0;
    frameMs[3000] = 110.0;
    frameMs[3500] = 55.0;
    report::Run run{.timings = {.frameMs = frameMs,
                                .passMs = {{"sky", std::vector(4000, 1.0F)}, {"field", std::vector(4000, 1.0F)}}}};
    run.timings.passMs[1].second[3000] = 79.0F;
    analyse(run);
    EXPECT_DOUBLE_EQ(run.worstThousandth->ms, (110.0 + 55.0 + 50.0 + 30.0) / 4.0);
    EXPECT_DOUBLE_EQ(run.worstHundredth->ms, (110.0 + 55.0 + 50.0 + 37 * 30.0) / 40.0);
    ASSERT_EQ(run.stutters.size(), 2U);
    EXPECT_EQ(run.stutters[0].row, 3000U);
    EXPECT_EQ(run.stutters[1].row, 500U);
    EXPECT_EQ(causeOf(run.stutters[0], run.timings), "field, +78.0 ms");
}

TEST(Reports, GiveIntervalsThatHoldTheTrueDifferenceNineteenTimesInTwenty) {
    constexpr int kTrials = 400;
    Random random(3);
    std::array<int, 3> hits{};
    int found = 0;
    for (int trial = 0; trial < kTrials; ++trial) {
        const report::Run baseline = wanderingRun(random, 10.0);
        const report::Run other = wanderingRun(random, 10.5);
        const std::array differences = {differenceOf(baseline.mean, other.mean, false),
                                        differenceOf(baseline.mean, other.mean, true),
                                        differenceOf(*baseline.median, *other.median, false)};
        for (std::size_t kind = 0; kind < hits.size(); ++kind) {
            hits[kind] += std::abs(differences[kind].share - 0.05) <= *differences[kind].margin ? 1 : 0;
        }
        found += differences[0].isSignificant() ? 1 : 0;
    }
    EXPECT_THAT(hits, testing::Each(testing::AllOf(testing::Ge(0.91 * kTrials), testing::Le(0.98 * kTrials))));
    EXPECT_GT(found, 0.95 * kTrials);
    EXPECT_FALSE(differenceOf(runOfTimes({1, 2, 3}).mean, runOfTimes({4, 5, 6}).mean, true).margin);
}

using ReportCommand = test::ProgramTest;

TEST_F(ReportCommand, NamesATruncatedOrForeignFileAndKeepsTheOldPage) {
    const std::string timings = contentsOf(releasedFile("tour.csv"));
    const std::string summary = contentsOf(releasedFile("tour.json"));
    folder_.write("good.csv", timings);
    folder_.write("old.html", "precious");
    const std::vector<std::pair<std::string, std::string>> cases = {
        {timings.substr(0, timings.size() - 40), "bad:41: the file is cut short"},
        {timings.substr(0, timings.find('\n') + 1), "no frame"},
        {summary.substr(0, summary.size() / 2), "the file is cut short"},
        {"", "empty"},
        {"step,time_s,id,x,y\n0,0,0,1,1\n", "no recording of Froblins"},
        {"\x89PNG\r\n\x1A\n", "no recording of Froblins"},
        {R"({"traceEvents": []})", "Perfetto"},
        {R"({"frames": 3, "frame_ms": {"mean": "fast"}})", "damaged"},
        {R"({"suite_version": 1, "score": 5, "scenes": [1]})", "damaged"},
        {R"({"a":)" + std::string(100'000, '['), "nested too deeply"},
        {"frame,frame_ms\n0,16\n1,=SUM(A1)\n2,16\n", "bad:3: frame_ms is \"=SUM(A1)\""},
        {"frame,frame_ms\n0,16,5\n", "semicolons"},
        {timings + timings.substr(timings.find('\n') + 1), "frame 0 twice"}};
    for (const auto& [contents, message] : cases) {
        folder_.write("bad", contents);
        const Result result = run({"report", "good.csv", "bad", "-o", "old.html"});
        EXPECT_EQ(result.status, 2) << message;
        EXPECT_THAT(result.log, testing::AllOf(testing::MatchesRegex("froblins: bad:[^\n]*\n"), HasSubstr(message)));
    }
    folder_.write("short.csv", timings.substr(0, timings.find("\n30,") + 1));
    folder_.write("short.json", summary);
    EXPECT_THAT(succeed({"report", "short.csv", "-o", "new.html"}).log,
                HasSubstr("short.csv has 30 frames, but short.json counts 40"));
    EXPECT_EQ(run({"report", "-o", "good.csv", "bad"}).status, 2);
    EXPECT_EQ(contentsOf(folder_ / "good.csv"), timings);
    EXPECT_EQ(contentsOf(folder_ / "old.html"), "precious");
}

TEST_F(ReportCommand, MakesASmallPageOfAMillionRowsAndLosesNoSpike) {
    {
        std::ofstream file(folder_ / "long.csv");
        file << "frame,frame_ms,gpu_ms,gpu_sky_ms\n";
        Random random(1);
        for (int frame = 0; frame < 1'000'000; ++frame) {
            const float ms = frame == 765'432 ? 987.5F : random.uniform(4.0F, 12.0F);
            file << fmt::format("{0},{1:.4f},{1:.4f},{1:.4f}\n", frame, ms);
        }
    }
    const std::string page = succeed({"report", "long.csv", "-o", "-"}).output;
    EXPECT_LT(page.size(), 100'000U);
    EXPECT_THAT(page, testing::AllOf(HasSubstr("<td>1,000,000</td>"), HasSubstr("<td>765432</td><td>987.50</td>")));
}

TEST_F(ReportCommand, MakesAPageThatABrowserShowsWithItsNamesAsText) {
    if (shell("command -v chromium").status != 0) {
        GTEST_SKIP() << "there is no chromium on the PATH";
    }
    const std::string name = "\"><img src=x onerror=alert(1)>&amp;{}\xE9";
    succeed(yard() + Words{"--frames", "25", "--timings", name + ".csv", "--summary", name + ".json"});
    nlohmann::json summary = json(name + ".json");
    summary["device"] = "</title><script>document.write('ran')</script>";
    folder_.write(name + ".json", summary.dump());
    const Result result = succeed({"report", name + ".csv", releasedFile("tour.csv"), "-o", "page.html"});
    EXPECT_THAT(result.log, HasSubstr("the runs' settings differ: scene (yard.toml against valley)"));
    EXPECT_THAT(contentsOf(folder_ / "page.html"), testing::Not(testing::ContainsRegex("://|href=|url\\(")));

    test::Process browser(Words{"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                                "--disable-background-networking", "--disable-component-update", "--disable-sync",
                                "--user-data-dir=profile", "--window-size=1100,3000", "--screenshot=page.png",
                                "--dump-dom", "file://" + (folder_ / "page.html").string()} +
                              (geteuid() == 0 ? Words{"--no-sandbox"} : Words{}),
                          folder_.path());
    ASSERT_EQ(browser.finish(), 0) << browser.log();
    const std::string document = browser.output();
    EXPECT_THAT(document, HasSubstr("\"&gt;&lt;img src=x onerror=alert(1)&gt;&amp;amp;{}é.csv"));
    EXPECT_THAT(document, testing::Not(testing::ContainsRegex("<img|<script")));
    for (const char* part : {"Warning:", "Differences", "0.1% low", "Percentiles", "Stutters", "Passes over time"}) {
        EXPECT_THAT(document, HasSubstr(part));
    }
    const content::ColorImage shown = picture("page.png");
    for (const ivec3 color : {ivec3(0xE0, 0xA4, 0x30), ivec3(0x4A, 0x94, 0xD8), ivec3(0x55, 0xAB, 0x62)}) {
        EXPECT_GT(test::pixelsNear(shown, color, 4), 500) << "the charts are drawn";
    }
}

} // namespace
} // namespace froblins::app::report
