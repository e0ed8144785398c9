#include <fmt/format.h>

#include <algorithm>

#include "app/recording/summary.hpp"
#include "app/report/analysis.hpp"
#include "app/report/charts.hpp"
#include "app/report/fairness.hpp"
#include "app/report/report.hpp"
#include "app/report/tables.hpp"
#include "core/text.hpp"

namespace froblins::app::report {
namespace {

/// The policy lets the page load nothing and run nothing, whatever a name in it may hold.
constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Froblins report</title>
<style>
:root { color-scheme: light dark; --page: #faf9f5; --ink: #1d2423; --dim: #687270; --rule: #dfdfd8; --gold: #9a6a08;
        --slower: #bd3524; --faster: #1f7a38; --note: #fbefcf; }
@media (prefers-color-scheme: dark) {
  :root { --page: #121819; --ink: #e8eae4; --dim: #96a09c; --rule: #2b3435; --gold: #f0be50; --slower: #f2796a;
          --faster: #6fd087; --note: #352c14; }
}
body { max-width: 1000px; margin: 2rem auto 4rem; padding: 0 1rem; background: var(--page); color: var(--ink);
       font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1, .score { color: var(--gold); }
h2 { margin-top: 2.6rem; padding-bottom: .2rem; border-bottom: 2px solid var(--gold); }
h3 { margin: 1.9rem 0 .3rem; }
h4 { margin: .9rem 0 .1rem; font-weight: 500; }
p { margin: .3rem 0 .6rem; }
summary { margin: .8rem 0 .3rem; cursor: pointer; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .3rem .55rem; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap; }
th { font-weight: 500; }
thead th, .dim, footer { color: var(--dim); }
th:first-child, .facts th, .facts td, .stutters :is(td, th):nth-child(n+4) { text-align: left; }
.differences, .passes { width: auto; min-width: 50%; }
.name, .facts td { white-space: normal; overflow-wrap: anywhere; unicode-bidi: isolate; }
th:has(.name) { min-width: 9rem; }
.score { font-size: 1.8rem; font-weight: 700; }
.verdict td { font-weight: 600; }
.slower { color: var(--slower); }
.faster { color: var(--faster); }
.warning, .differs { background: var(--note); }
.warning { padding: .6rem .9rem; border-left: 4px solid var(--gold); overflow-wrap: anywhere; }
code { font-size: 12px; user-select: all; }
.key { display: inline-block; width: .75em; height: .75em; margin-right: .45em; border-radius: 3px; }
.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.2rem; }
.bars { display: grid; grid-template-columns: fit-content(25%) 1fr auto; gap: .4rem .8rem; align-items: center; }
.bar { display: flex; height: 1.5rem; }
svg { display: block; width: 100%; }
svg text { fill: var(--dim); font-size: 12px; }
.grid { stroke: var(--rule); }
.line { fill: none; stroke-width: 1.8; stroke-linejoin: round; stroke-linecap: round; }
.band { opacity: .3; stroke-width: .5; }
.stutter { fill: var(--slower); }
footer { margin-top: 3rem; }
</style></head>
)";

bool hasFrames(const Run& run) {
    return !run.timings.frameMs.empty();
}

Html frameTimesPart(const Section& section) {
    const std::span<const Run> runs = section.runs;
    if (std::ranges::none_of(runs, hasFrames)) {
        return {};
    }
    const double topMs = charts::frameScaleOf(runs);
    Html part = markup("<h3>{} times</h3>", section.isOfSteps ? "Step" : "Frame");
    for (const Run& run : runs) {
        if (hasFrames(run)) {
            const std::size_t index = &run - runs.data();
            const std::size_t shown = run.timings.frameMs.size();
            part += markup(R"(<h4>{} <span class="dim">{}</span></h4>{})", tables::nameOf(run, index),
                           shown < run.frames ? fmt::format("the first {}", grouped(shown)) : "",
                           charts::frameTimes(run, index, topMs));
        }
    }
    return part;
}

Html percentilesPart(std::span<const Run> runs) {
    Html legend;
    for (const Run& run : runs) {
        legend += markup("<span>{}</span>", tables::nameOf(run, &run - runs.data()));
    }
    return markup(
        R"(<h3>Percentiles</h3><p class="dim">Each curve gives the time that this share of the run stays within.</p>)"
        R"({}<p class="legend">{}</p>)",
        charts::percentiles(runs), legend);
}

Html stuttersPart(std::span<const Run> runs) {
    Html part;
    for (const Run& run : runs) {
        if (run.worstThousandth) {
            part += markup(R"(<h4>{} <span class="dim">has {}</span></h4>{})", tables::nameOf(run, &run - runs.data()),
                           run.stutters.empty() ? "none" : grouped(run.stutters.size()),
                           run.stutters.empty() ? Html() : tables::stutters(run));
        }
    }
    return part.empty()
               ? part
               : markup(
                     R"(<h3>Stutters</h3><p class="dim">A stutter takes over {:g} times the median of the {} frames )"
                     "around it, and at least {:g} ms more. The worst are listed.</p>{}",
                     kStutterRatio, 2 * kStutterReach + 1, kLeastStutterMs, part);
}

Html passesPart(std::span<const Run> runs) {
    const std::vector<std::string> passes = charts::mainPasses(runs);
    if (passes.empty()) {
        return {};
    }
    const double topMs = charts::passScaleOf(runs);
    Html part = markup("<h3>Passes on the GPU</h3>{}{}", charts::passLegend(passes), charts::passBars(runs, passes));
    for (const Run& run : runs) {
        if (!run.timings.passMs.empty() && run.frames > 1) {
            part += markup("<h4>{}</h4>{}", tables::nameOf(run, &run - runs.data()),
                           charts::passesOverTime(run, passes, topMs));
        }
    }
    part += markup("<details><summary>Every pass</summary>{}</details>", tables::passes(runs));
    return part;
}

Html sectionOf(const Section& section) {
    Html body = tables::overview(section);
    if (section.runs.size() > 1) {
        body +=
            markup(R"(<h3>Differences</h3><p class="dim">Each is a change in time, so less is faster, with its 95% )"
                   "confidence interval. That covers the noise within the runs; only repeated runs show how much a "
                   "machine varies between them. A question mark stands where there is too little to tell.</p>{}",
                   tables::differences(section));
    }
    for (const Html& part : {frameTimesPart(section), percentilesPart(section.runs), stuttersPart(section.runs),
                             passesPart(section.runs)}) {
        body += part;
    }
    if (const Html facts = tables::facts(section.runs); !facts.empty()) {
        body += markup("<details><summary>Device, scene and settings</summary>{}</details>", facts);
    }
    return markup("<section><h2>{}</h2>{}</section>\n", section.title, body);
}

/// The devices that the runs name, as far as they do.
Html devicesLine(const Recordings& recordings) {
    std::vector<std::string> devices;
    for (const Section& section : recordings.sections) {
        for (const std::string& device : valuesOf(section.runs, &Run::system, "device")) {
            addOnce(devices, device);
        }
    }
    return markup(R"(<p class="dim">{}</p>)", fmt::format("{}", fmt::join(devices, "; ")));
}

} // namespace

std::string reportPage(const Recordings& recordings) {
    Html body = markup("<h1>Froblins report</h1>{}", devicesLine(recordings));
    for (const std::string& warning : warningsOf(recordings)) {
        body += markup(R"(<p class="warning"><b>Warning:</b> {}.</p>)", warning);
    }
    if (!recordings.scores.empty()) {
        body += markup(
            R"(<section><h2>Benchmark</h2><p class="dim">The score is 100 times the geometric mean of the scenes' rates, )"
            "in frames or steps a second.</p>{}</section>\n",
            tables::scores(recordings.scores));
    }
    for (const Section& section : recordings.sections) {
        body += sectionOf(section);
    }
    body += markup(
        "<footer>A low is the rate of the slowest 1% or 0.1% of the frames, and of at least one. Made by Froblins "
        "{}.</footer>",
        programVersion());
    return std::string(kHead) + markup("<body>{}</body></html>\n", body).text();
}

} // namespace froblins::app::report
