#pragma once

#include <optional>
#include <span>
#include <vector>

#include "content/model/clusters.hpp"

namespace froblins::content {

/// One step along a generalised triangle strip. A walker holds three corners. It moves the third into the place of the
/// first or of the second, and then takes `vertex` as the third, so every triangle keeps its winding.
struct StripVertex {
    std::uint32_t vertex = 0;
    bool dropsFirst = false;
    std::optional<std::uint32_t> triangle; ///< That the corners now make; none in the two steps that start a run
};

using Strip = std::vector<StripVertex>;

/// Covers each cluster with the same number of strips, some of which may be empty. None has more than about
/// `stepsPerStrip` steps. Triangles join where `points`, which is parallel to `indices`, names the same two points.
std::vector<std::vector<Strip>> buildStrips(std::span<const std::uint32_t> indices, std::span<const std::uint32_t> points,
                                            std::span<const Cluster> clusters, std::uint32_t stepsPerStrip);

} // namespace froblins::content
