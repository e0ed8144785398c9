#include "content/model/strips.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "content/model/model.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kStepsToStart = 3;

/// The corner after `corner`, `turns` times, in its triangle. A corner also names the edge from it to the next.
std::uint32_t cornerAfter(std::uint32_t corner, std::uint32_t turns = 1) {
    return corner - corner % 3 + (corner + turns) % 3;
}

/// A triangle, by the edge that a run enters it through.
struct Entry {
    std::uint32_t edge = 0;
    bool startsRun = false;
    bool dropsFirst = false;
};

/// Walks a cluster greedily, always on to the triangle with the fewest ways out, so that few are left stranded.
class RunFinder {
public:
    RunFinder(std::span<const std::uint32_t> points, const Cluster& cluster) {
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> edges;
        for (const std::uint32_t triangle : cluster) {
            for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                edges.emplace(std::pair(points[edge], points[cornerAfter(edge)]), edge);
            }
        }
        for (const std::uint32_t triangle : cluster) {
            for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                const auto twin = edges.find({points[cornerAfter(edge)], points[edge]});
                twinsOfFree_[triangle][edge % 3] = twin != edges.end() ? twin->second : kNone;
            }
        }
        for (const std::uint32_t triangle : cluster) {
            starts_.emplace(waysOut(triangle), triangle);
        }
    }

    std::vector<Entry> walk() {
        std::vector<Entry> entries;
        while (!twinsOfFree_.empty()) {
            for (std::optional entry = start(); entry; entry = leave(*entry)) {
                entries.push_back(*entry);
            }
        }
        return entries;
    }

private:
    bool isFree(std::uint32_t edge) const { return edge != kNone && twinsOfFree_.contains(edge / 3); }

    std::ptrdiff_t waysOut(std::uint32_t triangle) const {
        return std::ranges::count_if(twinsOfFree_.at(triangle), [&](std::uint32_t twin) { return isFree(twin); });
    }

    std::optional<Entry> start() {
        while (!twinsOfFree_.contains(starts_.begin()->second)) {
            starts_.erase(starts_.begin());
        }
        const std::uint32_t triangle = starts_.begin()->second;
        const std::array twins = twinsOfFree_.at(triangle);
        const auto closed = std::ranges::find_if(twins, [&](std::uint32_t twin) { return !isFree(twin); });
        return Entry{.edge = 3 * triangle + static_cast<std::uint32_t>(closed - twins.begin()) % 3, .startsRun = true};
    }

    std::optional<Entry> leave(Entry entry) {
        const std::array twins = twinsOfFree_.extract(entry.edge / 3).mapped();
        for (const std::uint32_t twin : twins) {
            if (isFree(twin)) {
                starts_.emplace(waysOut(twin / 3), twin / 3);
            }
        }
        std::optional<Entry> best;
        for (const std::uint32_t turns : {1U, 2U}) {
            const std::uint32_t twin = twins[(entry.edge + turns) % 3];
            if (isFree(twin) && (!best || waysOut(twin / 3) < waysOut(best->edge / 3))) {
                best = Entry{.edge = twin, .dropsFirst = turns == 1};
            }
        }
        return best;
    }

    std::map<std::uint32_t, std::array<std::uint32_t, 3>> twinsOfFree_; ///< The edge opposite each of a triangle's
    /// Triangles by their ways out. A count that falls is entered again, ahead of the old entry.
    std::set<std::pair<std::ptrdiff_t, std::uint32_t>> starts_;
};

std::vector<Strip> cutIntoStrips(std::span<const Entry> entries, std::size_t mostSteps) {
    std::vector<Strip> strips(1);
    for (const Entry& entry : entries) {
        if (strips.back().size() + (entry.startsRun ? kStepsToStart : 1) > mostSteps) {
            strips.emplace_back();
        }
        Strip& strip = strips.back();
        const bool starts = entry.startsRun || strip.empty();
        if (starts) {
            strip.push_back({.corner = entry.edge});
            strip.push_back({.corner = cornerAfter(entry.edge), .dropsFirst = true});
        }
        strip.push_back({cornerAfter(entry.edge, 2), entry.dropsFirst && !starts, true});
    }
    return strips;
}

} // namespace

std::vector<std::vector<Strip>> buildStrips(std::span<const std::uint32_t> points, std::span<const Cluster> clusters,
                                            std::uint32_t stepsPerStrip) {
    std::vector<std::vector<Entry>> walks;
    std::size_t stripCount = 1;
    for (const Cluster& cluster : clusters) {
        walks.push_back(RunFinder(points, cluster).walk());
        stripCount = std::max(stripCount, cutIntoStrips(walks.back(), stepsPerStrip).size());
    }
    // Strips are walked side by side, so each cluster's are made as short as their number allows.
    std::vector<std::vector<Strip>> strips;
    for (const std::vector<Entry>& walk : walks) {
        std::size_t steps = std::max(walk.size() / stripCount, kStepsToStart);
        while (cutIntoStrips(walk, steps).size() > stripCount) {
            ++steps;
        }
        strips.push_back(cutIntoStrips(walk, steps));
        strips.back().resize(stripCount);
    }
    return strips;
}

} // namespace froblins::content
