#include "content/bake/atlas/pack.hpp"

#include <numeric>
#include <optional>
#include <utility>

#include "content/bake/atlas/flatten.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {
namespace {

constexpr std::size_t kLeastColumns = 256; // The atlas is this many units on a side while it is packed
constexpr std::size_t kUnitsPerChart = 64; // or more, to leave each chart this many square units
constexpr float kMargin = 0.8F;            // Units kept clear about each chart
constexpr int kTurns = 24;
constexpr int kTurnsOfSmallCharts = 4;
constexpr std::size_t kLargeCharts = 200;
constexpr float kFirstFill = 0.8F; // Share of the atlas that the first attempt tries to cover
constexpr float kShrink = 0.99F;

/// A chart at one angle, with the span that it takes up in each column.
struct Silhouette {
    std::vector<vec2> points;
    std::vector<float> bottom;
    std::vector<float> top;
};

float areaOf(const Chart& chart) {
    float area = 0;
    for (const auto& [a, b, c] : chart.triangles) {
        area += wedge(chart.points[b] - chart.points[a], chart.points[c] - chart.points[a]) / 2;
    }
    return area;
}

Silhouette silhouetteOf(const Chart& chart, float scale, float angle) {
    Silhouette result;
    const vec2 axis = scale * vec2(std::cos(angle), std::sin(angle));
    Box box;
    for (const vec2 point : chart.points) {
        box.include(vec3(result.points.emplace_back(point.x * axis + point.y * vec2(-axis.y, axis.x)), 0));
    }
    for (vec2& point : result.points) {
        point += kMargin - vec2(box.min);
    }
    const int width = static_cast<int>(box.size().x + 2 * kMargin) + 1;
    result.bottom.assign(width, kInfinity);
    result.top.assign(width, 0);
    for (const Triangle& triangle : chart.triangles) {
        for (const std::uint32_t corner : triangle) {
            const vec2 from = result.points[corner];
            const vec2 to = result.points[cornerAfter(triangle, corner)];
            const float steps = std::ceil(distance(from, to) / kMargin);
            for (int step = 0; step < static_cast<int>(steps); ++step) {
                const vec2 point = mix(from, to, static_cast<float>(step) / steps);
                const int last = std::min(static_cast<int>(point.x + kMargin), width - 1);
                for (int column = static_cast<int>(point.x - kMargin); column <= last; ++column) {
                    result.bottom[column] = std::min(result.bottom[column], point.y - kMargin);
                    result.top[column] = std::max(result.top[column], point.y + kMargin);
                }
            }
        }
    }
    return result;
}

/// Drops a chart onto the skyline where it lies lowest and traps the least room. Gives nothing if it cannot fit.
std::optional<std::vector<vec2>> drop(const Chart& chart, float scale, int turns, std::vector<float>& skyline) {
    const auto side = static_cast<float>(skyline.size());
    Silhouette best;
    vec2 bestOffset{};
    float leastCost = kInfinity;
    for (int turn = 0; turn < turns; ++turn) {
        const Silhouette shape =
            silhouetteOf(chart, scale, 2 * kPi * static_cast<float>(turn) / static_cast<float>(turns));
        const float height = std::ranges::max(shape.top);
        const float taken = std::accumulate(shape.top.begin(), shape.top.end(), 0.0F);
        for (std::size_t left = 0; left + shape.top.size() <= skyline.size(); ++left) {
            float lift = 0;
            float below = 0;
            for (std::size_t column = 0; column < shape.top.size(); ++column) {
                lift = std::max(lift, skyline[left + column] - shape.bottom[column]);
                below += skyline[left + column];
            }
            const float lost = taken + lift * static_cast<float>(shape.top.size()) - below;
            const float cost = lost + 0.2F * (lift + height) * std::sqrt(taken);
            if (lift + height <= side && cost < leastCost) {
                leastCost = cost;
                best = shape;
                bestOffset = {static_cast<float>(left), lift};
            }
        }
    }
    if (best.points.empty()) {
        return std::nullopt;
    }
    for (std::size_t column = 0; column < best.top.size(); ++column) {
        skyline[static_cast<std::size_t>(bestOffset.x) + column] = bestOffset.y + best.top[column];
    }
    for (vec2& point : best.points) {
        point = (point + bestOffset) / side;
    }
    return best.points;
}

/// Nothing if they do not fit.
std::vector<Chart> packedAt(std::vector<Chart> charts, const std::vector<std::size_t>& order, float scale,
                            std::size_t columns) {
    std::vector<float> skyline(columns, 0.0F);
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        Chart& chart = charts[order[rank]];
        const auto points = drop(chart, scale, rank < kLargeCharts ? kTurns : kTurnsOfSmallCharts, skyline);
        if (!points) {
            return {};
        }
        chart.points = *points;
    }
    return charts;
}

} // namespace

float packCharts(std::vector<Chart>& charts) {
    constexpr std::size_t kTriesAtOnce = 4;
    std::vector<float> areas(charts.size());
    std::ranges::transform(charts, areas.begin(), areaOf);
    std::vector<std::size_t> order(charts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return areas[i]; });

    std::size_t columns = kLeastColumns;
    while (columns * columns < kUnitsPerChart * charts.size()) {
        columns *= 2;
    }
    // Many charts take long to pack and fill less, so the scale then falls in longer steps.
    const float shrink = std::max(kShrink - 0.01F * std::floor(static_cast<float>(charts.size()) / 100), 0.9F);
    float scale =
        static_cast<float>(columns) * std::sqrt(kFirstFill / std::accumulate(areas.begin(), areas.end(), 0.0F));
    while (true) {
        std::array<float, kTriesAtOnce> scales{};
        std::ranges::generate(scales, [&] { return std::exchange(scale, scale * shrink); });
        std::array<std::vector<Chart>, kTriesAtOnce> tries;
        parallelFor(kTriesAtOnce, [&](std::size_t i) { tries.at(i) = packedAt(charts, order, scales.at(i), columns); });
        if (auto* fitting = std::ranges::find(tries, false, &std::vector<Chart>::empty); fitting != tries.end()) {
            charts = std::move(*fitting);
            return 1.0F / static_cast<float>(columns);
        }
    }
}

} // namespace froblins::content::bake
