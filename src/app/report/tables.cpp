#include "app/report/tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/report/analysis.hpp"
#include "app/report/charts.hpp"
#include "app/report/fairness.hpp"
#include "core/text.hpp"

namespace froblins::app::report::tables {
namespace {

constexpr std::size_t kMostListedStutters = 8;
constexpr double kLeastShownPassMs = 0.005;

Html table(std::string_view kind, const Html& headings, const Html& rows) {
    return markup(R"(<div class="table"><table class="{}"><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>)",
                  kind, headings, rows);
}

Html headingsOf(std::initializer_list<std::string_view> names) {
    Html headings;
    for (const std::string_view name : names) {
        headings += markup("<th>{}</th>", name);
    }
    return headings;
}

/// `first` over the rows' names, and then a column for each run from `firstRun` on.
Html runHeadings(std::string_view first, std::span<const Run> runs, std::size_t firstRun = 0) {
    Html headings = headingsOf({first});
    for (std::size_t run = firstRun; run < runs.size(); ++run) {
        headings += markup("<th>{}</th>", nameOf(runs[run], run));
    }
    return headings;
}

Html noCell() {
    return markup(R"(<td class="dim">-</td>)");
}

Html msCell(const std::optional<Figure>& figure) {
    return figure ? markup("<td>{:.2f}</td>", figure->ms) : noCell();
}

Html rateCell(const std::optional<Figure>& figure) {
    if (!figure || figure->ms == 0.0) {
        return noCell();
    }
    return markup("<td>{:.{}f}</td>", 1000.0 / figure->ms, figure->ms > 100.0 ? 2 : 1);
}

Html differenceText(const Run& baseline, const Figure& before, const Run& run, const Figure& after) {
    const Difference difference = differenceOf(before, after, showSameFrames(baseline, run));
    if (!difference.margin) {
        return markup(R"({:+.1f}% <span class="dim">&plusmn; ?</span>)", 100.0 * difference.share);
    }
    return markup(R"(<span class="{}">{:+.1f}% &plusmn; {:.1f}</span>)",
                  !difference.isSignificant() ? "dim"
                  : difference.share > 0.0    ? "slower"
                                              : "faster",
                  100.0 * difference.share, 100.0 * *difference.margin);
}

Html verdictCell(const Run& baseline, const Run& run) {
    const Difference difference = differenceOf(baseline.mean, run.mean, showSameFrames(baseline, run));
    if (!difference.margin) {
        return markup(R"(<td class="dim">too little to tell</td>)");
    }
    if (!difference.isSignificant()) {
        return markup(R"(<td class="dim">no clear difference</td>)");
    }
    const double ratio = 1.0 + difference.share;
    return markup(R"(<td class="{}">{:.2f} times as {}</td>)", ratio > 1.0 ? "slower" : "faster",
                  std::max(ratio, 1.0 / ratio), ratio > 1.0 ? "slow" : "fast");
}

Html factRows(std::span<const Run> runs, Named<std::string> Run::*facts, bool marksDifferences) {
    Html rows;
    for (const std::string& name : namesIn(runs, facts)) {
        Html cells;
        for (const Run& run : runs) {
            const std::string* value = findNamed(run.*facts, name);
            cells += value != nullptr ? markup("<td>{}</td>", *value) : noCell();
        }
        rows += markup(R"(<tr class="{}"><th>{}</th>{}</tr>)",
                       marksDifferences && valuesOf(runs, facts, name).size() > 1 ? "differs" : "", name, cells);
    }
    return rows;
}

} // namespace

Html nameOf(const Run& run, std::size_t index) {
    return markup(R"(<i class="key" style="background:{}"></i><span class="name">{}</span>)", charts::colorOf(index),
                  run.name);
}

Html scores(std::span<const BenchmarkScore> scores) {
    const std::vector<std::string> scenes = namesIn(scores, &BenchmarkScore::rates);
    Html headings = headingsOf({"Run", "Score", "Suite", "Stability"});
    std::ranges::for_each(scenes, [&](const std::string& scene) { headings += headingsOf({scene}); });
    Html rows;
    for (const BenchmarkScore& run : scores) {
        Html cells = noCell();
        if (const std::vector<double>& loops = run.loopScores; loops.size() > 1 && std::ranges::max(loops) > 0.0) {
            cells = markup(R"(<td title="{}">{:.1f}% in {} loops</td>)", fmt::format("{:.0f}", fmt::join(loops, ", ")),
                           100.0 * std::ranges::min(loops) / std::ranges::max(loops), loops.size());
        }
        for (const std::string& scene : scenes) {
            const double* rate = findNamed(run.rates, scene);
            cells += rate != nullptr ? rateCell(Figure{1000.0 / *rate}) : noCell();
        }
        rows += markup(R"(<tr><th class="name">{}</th><td class="score">{:.0f}</td><td>{}{}</td>{}</tr>)", run.name,
                       run.score, run.suite, run.departures.empty() ? "" : ", custom", cells);
    }
    return table("scores", headings, rows);
}

Html overview(const Section& section) {
    Html rows;
    for (const Run& run : section.runs) {
        const bool hasEveryFrame = run.worstThousandth.has_value();
        rows +=
            markup("<tr><th>{}</th><td>{}</td>{}{}{}{}{}{}{}{}{}</tr>", nameOf(run, &run - section.runs.data()),
                   grouped(run.frames), rateCell(run.mean), rateCell(run.worstHundredth), rateCell(run.worstThousandth),
                   msCell(run.mean), msCell(run.median), msCell(run.p99), msCell(run.gpu), msCell(run.cpu),
                   hasEveryFrame ? markup("<td>{}</td>", grouped(run.stutters.size())) : noCell());
    }
    return table(
        "overview",
        headingsOf({"Run", section.isOfSteps ? "Steps" : "Frames", section.isOfSteps ? "Steps a second" : "fps",
                    "1% low", "0.1% low", "Mean ms", "Median", "99%", "GPU", "CPU", "Stutters"}),
        rows);
}

Html differences(const Section& section) {
    const std::span<const Run> runs = section.runs;
    const Run& baseline = runs.front();
    Html rows;
    const auto addRow = [&](std::string_view name, const auto& figureOf) {
        const std::optional<Figure>& before = figureOf(baseline);
        if (!before || before->ms == 0.0) {
            return;
        }
        Html cells;
        for (const Run& run : runs.subspan(1)) {
            const std::optional<Figure>& after = figureOf(run);
            cells += after ? markup("<td>{}</td>", differenceText(baseline, *before, run, *after)) : noCell();
        }
        rows += markup("<tr><th>{}</th>{}</tr>", name, cells);
    };
    Html verdicts;
    std::ranges::for_each(runs.subspan(1), [&](const Run& run) { verdicts += verdictCell(baseline, run); });
    rows += markup(R"(<tr class="verdict"><th>On the mean</th>{}</tr>)", verdicts);
    addRow("Mean time", std::mem_fn(&Run::mean));
    addRow("Median time", std::mem_fn(&Run::median));
    addRow("Slowest 1%", std::mem_fn(&Run::worstHundredth));
    addRow("Slowest 0.1%", std::mem_fn(&Run::worstThousandth));
    addRow("GPU time", std::mem_fn(&Run::gpu));
    addRow("CPU time", std::mem_fn(&Run::cpu));
    return table("differences", runHeadings("Against " + baseline.name, runs, 1), rows);
}

Html stutters(const Run& run) {
    const Timings& timings = run.timings;
    Html rows;
    for (const Stutter& stutter : std::span(run.stutters).first(std::min(run.stutters.size(), kMostListedStutters))) {
        const std::size_t row = stutter.row;
        std::string flags = timings.simSeconds.empty() ? "" : fmt::format("--start {:.3f} ", timings.simSeconds[row]);
        flags += timings.cameras.empty() ? "" : "--camera " + cameraFlagValue(timings.cameras[row]);
        rows += markup("<tr><td>{:.0f}</td><td>{:.2f}</td><td>{:.2f}</td><td>{}</td>{}</tr>",
                       timings.numbers.empty() ? static_cast<double>(row) : timings.numbers[row], timings.frameMs[row],
                       stutter.usualMs, causeOf(stutter, timings),
                       flags.empty() ? noCell() : markup("<td><code>{}</code></td>", flags));
    }
    return table("stutters", headingsOf({"Frame", "ms", "Usual", "Spent in", "To see it again"}), rows);
}

Html passes(std::span<const Run> runs) {
    Html rows;
    for (const std::string& pass : namesIn(runs, &Run::passes)) {
        const Figure* before = findNamed(runs.front().passes, pass);
        Html cells;
        bool isShown = false;
        for (const Run& run : runs) {
            const Figure* own = findNamed(run.passes, pass);
            const bool isCompared =
                &run != runs.data() && own != nullptr && before != nullptr && before->ms >= kLeastShownPassMs;
            isShown = isShown || (own != nullptr && own->ms >= kLeastShownPassMs);
            cells += own == nullptr ? noCell()
                                    : markup("<td>{:.2f} <small>{}</small></td>", own->ms,
                                             isCompared ? differenceText(runs.front(), *before, run, *own) : Html());
        }
        rows += isShown ? markup("<tr><th>{}</th>{}</tr>", pass, cells) : Html();
    }
    return table("passes", runHeadings("Mean ms", runs), rows);
}

Html facts(std::span<const Run> runs) {
    Html rows = factRows(runs, &Run::system, false);
    rows += factRows(runs, &Run::conditions, true);
    return rows.empty() ? Html() : table("facts", runHeadings("", runs), rows);
}

} // namespace froblins::app::report::tables
