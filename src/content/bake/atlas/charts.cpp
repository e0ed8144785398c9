#include "content/bake/atlas/charts.hpp"

#include <algorithm>
#include <optional>
#include <queue>
#include <utility>

#include "content/bake/atlas/flatten.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {
namespace {

constexpr std::size_t kLeastTriangles = 24; // Smaller islands join a neighbour
constexpr int kTidyRounds = 6;

using Region = std::vector<std::uint32_t>;

class Cutter {
public:
    Cutter(const Mesh& mesh, const ChartPlan& plan) : mesh_(mesh), neighbours_(edgeNeighbours(mesh)) {
        for (const Triangle& triangle : mesh.triangles) {
            const Corners p = mesh.corners(triangle);
            hints_.push_back(plan(centroid(p), normalize(areaVector(p))));
        }
    }

    std::vector<Chart> cut(float mostDistortion) {
        for (int round = 0; round < kTidyRounds; ++round) {
            removeTeeth();
            absorbIslands();
        }
        return chartsOf(connectedRegions(), mostDistortion);
    }

private:
    /// In the reverse order of the regions. Each level of division is flattened on all cores.
    std::vector<Chart> chartsOf(const std::vector<Region>& regions, float mostDistortion) const {
        std::vector<std::pair<Region, std::optional<Chart>>> found;
        std::for_each(regions.rbegin(), regions.rend(),
                      [&](const Region& region) { found.emplace_back(region, std::nullopt); });
        for (bool isDone = false; !isDone;) {
            std::vector<std::vector<Region>> halves(found.size());
            parallelFor(found.size(), [&](std::size_t index) {
                auto& [region, chart] = found[index];
                if (chart) {
                    return;
                }
                const Mesh patch = extract(mesh_, region);
                Layout layout = flatten(patch);
                if (region.size() > 1 && (!layout.usable() || layout.distortion > mostDistortion)) {
                    halves[index] = divide(region, layout);
                    return;
                }
                for (vec2& point : layout.points) {
                    point *= hints_[region[0]].density;
                }
                chart = {region, patch.triangles, std::move(layout.points)};
            });
            isDone = std::ranges::all_of(halves, &std::vector<Region>::empty);
            std::size_t index = 0;
            for (auto& entry : std::exchange(found, {})) {
                std::for_each(halves[index].rbegin(), halves[index].rend(),
                              [&](const Region& half) { found.emplace_back(half, std::nullopt); });
                if (halves[index++].empty()) {
                    found.push_back(std::move(entry));
                }
            }
        }
        std::vector<Chart> charts;
        charts.reserve(found.size());
        for (auto& [region, chart] : found) {
            charts.push_back(std::move(chart).value());
        }
        return charts;
    }

    /// A triangle with two neighbours in one region joins them, which shortens the seam.
    void removeTeeth() {
        for (std::size_t t = 0; t < hints_.size(); ++t) {
            for (int i = 0; i < 3; ++i) {
                if (hints_[neighbours_[t][i]] == hints_[neighbours_[t][(i + 1) % 3]]) {
                    hints_[t] = hints_[neighbours_[t][i]];
                }
            }
        }
    }

    void absorbIslands() {
        for (const Region& region : connectedRegions()) {
            std::vector<ChartHint> around;
            for (const std::uint32_t t : region) {
                for (const std::uint32_t other : neighbours_[t]) {
                    if (hints_[other] != hints_[t]) {
                        around.push_back(hints_[other]);
                    }
                }
            }
            if (region.size() < kLeastTriangles && !around.empty()) {
                const ChartHint commonest =
                    std::ranges::max(around, {}, [&](ChartHint hint) { return std::ranges::count(around, hint); });
                for (const std::uint32_t t : region) {
                    hints_[t] = commonest;
                }
            }
        }
    }

    std::vector<Region> connectedRegions() const {
        std::vector<Region> regions;
        std::vector<bool> taken(hints_.size());
        for (std::uint32_t seed = 0; seed < hints_.size(); ++seed) {
            if (taken[seed]) {
                continue;
            }
            taken[seed] = true;
            Region& region = regions.emplace_back(1, seed);
            for (std::size_t next = 0; next < region.size(); ++next) {
                for (const std::uint32_t other : neighbours_[region[next]]) {
                    if (!taken[other] && hints_[other] == hints_[seed]) {
                        taken[other] = true;
                        region.push_back(other);
                    }
                }
            }
        }
        return regions;
    }

    /// Shares a region among seeds by distance over the surface. Each share lists its farthest triangle last.
    std::vector<Region> grow(const Region& region, const Region& seeds) const {
        std::vector<bool> open(hints_.size());
        for (const std::uint32_t t : region) {
            open[t] = true;
        }
        using Step = std::tuple<float, std::uint32_t, std::size_t>;
        std::priority_queue<Step, std::vector<Step>, std::greater<>> front;
        for (std::size_t i = 0; i < seeds.size(); ++i) {
            front.emplace(0.0F, seeds[i], i);
        }
        const auto centre = [&](std::uint32_t t) { return centroid(mesh_.corners(mesh_.triangles[t])); };
        std::vector<Region> shares(seeds.size());
        while (!front.empty()) {
            const auto [travelled, t, share] = front.top();
            front.pop();
            if (open[t]) {
                open[t] = false;
                shares[share].push_back(t);
                for (const std::uint32_t other : neighbours_[t]) {
                    front.emplace(travelled + distance(centre(t), centre(other)), other, share);
                }
            }
        }
        return shares;
    }

    /// Parts the triangles that overlap, or else the region's two ends.
    std::vector<Region> divide(const Region& region, const Layout& layout) const {
        if (!layout.overlap.empty()) {
            return grow(region, {region[layout.overlap[0]], region[layout.overlap[1]]});
        }
        const std::uint32_t oneEnd = grow(region, {region[0]})[0].back();
        const std::uint32_t otherEnd = grow(region, {oneEnd})[0].back();
        return grow(region, {oneEnd, otherEnd});
    }

    const Mesh& mesh_;
    std::vector<Triangle> neighbours_;
    std::vector<ChartHint> hints_;
};

} // namespace

std::vector<Chart> cutCharts(const Mesh& mesh, const ChartPlan& plan, float mostDistortion) {
    return Cutter(mesh, plan).cut(mostDistortion);
}

} // namespace froblins::content::bake
