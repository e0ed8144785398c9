#include "app/report/charts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "app/recording/series.hpp"
#include "core/text.hpp"

namespace froblins::app::report::charts {
namespace {

constexpr std::array<std::string_view, 9> kColors = {"#e0a430", "#4a94d8", "#55ab62", "#d8604f", "#9a78d0",
                                                     "#35b5b0", "#dc7fb4", "#a9b23e", "#a9744f"};
constexpr std::string_view kOtherColor = "#8b9392";
constexpr double kWidth = 1000.0;
constexpr double kLeft = 64.0; ///< Room for the scales
constexpr double kRight = 24.0;
constexpr double kTop = 12.0;
constexpr double kBottom = 26.0;
constexpr std::size_t kFrameColumns = 900;
constexpr std::size_t kPassColumns = 225;
constexpr std::size_t kMostMarkedStutters = 60;

/// A rectangle of data from the origin to `extent`, with a scale of milliseconds up its side.
class Plot {
public:
    Plot(double height, dvec2 extent) : height_(height), extent_(glm::max(extent, 1e-6)) {
        const double step = roundStep(extent_.y / 5.0);
        extent_.y = step * std::ceil(extent_.y / step - 1e-6);
        for (int tick = 0; tick * step < extent_.y + 0.5 * step; ++tick) {
            const double y = at({0.0, tick * step}).y;
            body_ += markup(
                R"(<path class="grid" d="M{} {:.1f}H{}"/><text x="{}" y="{:.1f}" text-anchor="end">{:g}{}</text>)",
                kLeft, y, kWidth - kRight, kLeft - 6.0, y + 4.0, tick * step, tick == 0 ? " ms" : "");
        }
    }

    /// What lies above the scale is drawn at its top.
    dvec2 at(dvec2 point) const {
        const dvec2 share = glm::min(point / extent_, 1.0);
        return {kLeft + share.x * (kWidth - kLeft - kRight), height_ - kBottom - share.y * (height_ - kTop - kBottom)};
    }

    Html pointsOf(std::span<const dvec2> points) const {
        Html text;
        for (const dvec2 point : points) {
            text += markup("{:.1f},{:.1f} ", at(point).x, at(point).y);
        }
        return text;
    }

    void tick(double x, const std::string& label) {
        body_ += markup(
            R"(<path class="grid" d="M{0:.1f} {1}v5"/><text x="{0:.1f}" y="{2}" text-anchor="middle">{3}</text>)",
            at({x, 0.0}).x, height_ - kBottom, height_ - 8.0, label);
    }

    void frameTicks(const Timings& timings) {
        const auto step = static_cast<std::size_t>(std::max(roundStep(extent_.x / 8.0), 1.0));
        for (std::size_t row = 0; row < timings.frameMs.size(); row += step) {
            tick(static_cast<double>(row),
                 grouped(timings.numbers.empty() ? row : std::llround(std::abs(timings.numbers[row]))));
        }
    }

    void line(std::span<const dvec2> points, std::string_view color, const std::string& name) {
        body_ += markup(R"(<polyline class="line" stroke="{}" points="{}"><title>{}</title></polyline>)", color,
                        pointsOf(points), name);
    }

    void add(const Html& shape) { body_ += shape; }

    Html svg(std::string_view label) const {
        return markup(R"(<svg viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>)", kWidth, height_, label, body_);
    }

private:
    double height_;
    dvec2 extent_;
    Html body_;
};

/// Calls `visit` with the middle row and the span of the rows in each of at most `most` columns.
template <typename Visit>
void forColumns(std::size_t rows, std::size_t most, Visit visit) {
    const std::size_t count = std::min(rows, most);
    for (std::size_t column = 0; column < count; ++column) {
        const std::size_t first = column * rows / count;
        const std::size_t length = (column + 1) * rows / count - first;
        visit(static_cast<double>(first) + 0.5 * static_cast<double>(length - 1), first, length);
    }
}

double passMsOf(const Run& run, std::string_view pass) {
    const Figure* figure = findNamed(run.passes, pass);
    return figure != nullptr ? figure->ms : 0.0;
}

double allPassesMs(const Run& run) {
    return std::accumulate(run.passes.begin(), run.passes.end(), 0.0,
                           [](double sum, const auto& pass) { return sum + pass.second.ms; });
}

/// The mean time of some of the passes together, in each column of the chart.
template <typename Predicate>
std::vector<dvec2> stackOf(const Timings& timings, Predicate isIncluded) {
    std::vector<dvec2> points;
    forColumns(timings.frameMs.size(), kPassColumns, [&](double middle, std::size_t first, std::size_t length) {
        double ms = 0.0;
        for (const auto& [pass, column] : timings.passMs) {
            ms += isIncluded(pass) ? std::accumulate(&column[first], &column[first] + length, 0.0) : 0.0;
        }
        points.emplace_back(middle, ms / static_cast<double>(length));
    });
    return points;
}

/// Each nine of a percentile takes the same room.
double ninesOf(double share) {
    return -std::log10(1.0 - share);
}

} // namespace

std::string_view colorOf(std::size_t index) {
    return kColors[index % kColors.size()];
}

std::vector<std::string> mainPasses(std::span<const Run> runs) {
    Named<double> longest;
    for (const Run& run : runs) {
        for (const auto& [pass, figure] : run.passes) {
            auto known = std::ranges::find(longest, pass, &Named<double>::value_type::first);
            double& ms = (known != longest.end() ? *known : longest.emplace_back(pass, 0.0)).second;
            ms = std::max(ms, figure.ms);
        }
    }
    std::erase_if(longest, [](const auto& pass) { return pass.second == 0.0; });
    while (longest.size() > kColors.size()) {
        longest.erase(std::ranges::min_element(longest, {}, &Named<double>::value_type::second));
    }
    std::vector<std::string> names(longest.size());
    std::ranges::transform(longest, names.begin(), &Named<double>::value_type::first);
    return names;
}

double frameScaleOf(std::span<const Run> runs) {
    double topMs = 0.0;
    for (const Run& run : runs) {
        if (!run.timings.frameMs.empty()) {
            const double roomMs = std::max(2.5 * run.median->ms, run.frames >= 500 ? 1.5 * run.p99->ms : 0.0);
            topMs =
                std::max(topMs, std::min(1.05 * std::ranges::max(run.timings.frameMs), std::max(roomMs, run.mean.ms)));
        }
    }
    return topMs;
}

Html frameTimes(const Run& run, std::size_t color, double topMs) {
    const std::span<const double> frameMs = run.timings.frameMs;
    Plot plot(190.0, {frameMs.size() - 1, topMs});
    plot.frameTicks(run.timings);
    std::vector<dvec2> means;
    std::vector<dvec2> band;
    std::vector<dvec2> lows;
    forColumns(frameMs.size(), kFrameColumns, [&](double middle, std::size_t first, std::size_t length) {
        const std::span rows = frameMs.subspan(first, length);
        means.emplace_back(middle, meanOf(rows));
        band.emplace_back(middle, std::ranges::max(rows));
        lows.emplace_back(middle, std::ranges::min(rows));
    });
    if (frameMs.size() > kFrameColumns) {
        band.insert(band.end(), lows.rbegin(), lows.rend());
        plot.add(markup(R"(<polygon class="band" fill="{0}" stroke="{0}" points="{1}"/>)", colorOf(color),
                        plot.pointsOf(band)));
    }
    means.push_back(means.back()); // a lone frame then shows as a dot
    plot.line(means, colorOf(color), run.name);
    for (const Stutter& stutter : std::span(run.stutters).first(std::min(run.stutters.size(), kMostMarkedStutters))) {
        const dvec2 point = plot.at({stutter.row, frameMs[stutter.row]});
        plot.add(markup(R"(<circle class="stutter" cx="{:.1f}" cy="{:.1f}" r="3.5"><title>{:.1f} ms</title></circle>)",
                        point.x, point.y, frameMs[stutter.row]));
    }
    return plot.svg("Frame times");
}

Html percentiles(std::span<const Run> runs) {
    dvec2 extent(1.0, 0.0);
    for (const Run& run : runs) {
        extent = glm::max(extent, {ninesOf(run.percentiles.back().x), run.percentiles.back().y});
    }
    Plot plot(300.0, extent);
    for (const double percent : {0.0, 50.0, 75.0, 90.0, 95.0, 99.0, 99.9, 99.99}) {
        if (ninesOf(percent / 100.0) <= extent.x + 1e-6) {
            plot.tick(ninesOf(percent / 100.0), fmt::format("{}%", percent));
        }
    }
    for (const Run& run : runs) {
        std::vector<dvec2> curve = run.percentiles;
        std::ranges::for_each(curve, [](dvec2& point) { point.x = ninesOf(point.x); });
        curve.push_back(curve.back());
        plot.line(curve, colorOf(&run - runs.data()), run.name);
    }
    return plot.svg("Percentiles");
}

Html passBars(std::span<const Run> runs, std::span<const std::string> passes) {
    const double longestMs = allPassesMs(*std::ranges::max_element(runs, {}, allPassesMs));
    Html bars;
    for (const Run& run : runs) {
        Html parts;
        double otherMs = allPassesMs(run);
        const auto addPart = [&](std::string_view name, double ms, std::string_view color) {
            parts += markup(R"(<i style="width:{:.2f}%;background:{}" title="{}: {:.2f} ms"></i>)",
                            100.0 * ms / longestMs, color, name, ms);
        };
        for (const std::string& pass : passes) {
            addPart(pass, passMsOf(run, pass), colorOf(&pass - passes.data()));
            otherMs -= passMsOf(run, pass);
        }
        addPart("other", std::max(otherMs, 0.0), kOtherColor);
        bars += markup(R"(<span class="name">{}</span><span class="bar">{}</span><span>{:.2f} ms</span>)", run.name,
                       parts, allPassesMs(run));
    }
    return markup(R"(<div class="bars">{}</div>)", bars);
}

double passScaleOf(std::span<const Run> runs) {
    double topMs = 0.0;
    for (const Run& each : runs) {
        std::vector<double> heights = {0.0};
        for (const dvec2 point : stackOf(each.timings, [](std::string_view) { return true; })) {
            heights.push_back(point.y);
        }
        std::ranges::sort(heights);
        topMs = std::max(topMs, std::min(heights.back(), 1.15 * percentileOf(heights, 0.97))); // spikes are cut off
    }
    return topMs;
}

Html passesOverTime(const Run& run, std::span<const std::string> passes, double topMs) {
    Plot plot(190.0, {run.frames - 1, topMs});
    plot.frameTicks(run.timings);

    // Each layer is filled down to the axis, so the highest is drawn first.
    for (std::size_t layer = passes.size() + 1; layer-- > 0;) {
        const bool isOther = layer == passes.size();
        std::vector<dvec2> outline = stackOf(run.timings, [&](std::string_view pass) {
            return isOther || std::ranges::count(passes.first(layer + 1), pass) > 0;
        });
        outline.front().x = 0.0;
        outline.back().x = static_cast<double>(run.frames - 1);
        outline.insert(outline.end(), {{run.frames - 1, 0.0}, {0.0, 0.0}});
        plot.add(markup(R"(<polygon fill="{}" points="{}"><title>{}</title></polygon>)",
                        isOther ? kOtherColor : colorOf(layer), plot.pointsOf(outline),
                        isOther ? "other" : passes[layer]));
    }
    return plot.svg("Passes over time");
}

Html passLegend(std::span<const std::string> passes) {
    Html items;
    for (std::size_t pass = 0; pass <= passes.size(); ++pass) {
        const bool isOther = pass == passes.size();
        items += markup(R"(<span><i class="key" style="background:{}"></i>{}</span>)",
                        isOther ? kOtherColor : colorOf(pass), isOther ? "other" : passes[pass]);
    }
    return markup(R"(<p class="legend">{}</p>)", items);
}

} // namespace froblins::app::report::charts
