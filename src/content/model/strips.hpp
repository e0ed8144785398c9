#pragma once

#include <span>
#include <vector>

#include "content/model/clusters.hpp"

namespace froblins::content {

/// One step along a generalised triangle strip. A walker holds three corners. It moves the third into the place of the
/// first or of the second, and then takes a new third, so every triangle keeps its winding.
struct StripVertex {
    std::uint32_t corner = 0; ///< The new one, as a place among the mesh's indices
    bool dropsFirst = false;
    bool completesTriangle = false; ///< That of `corner`. The two steps that start a run do not
};

using Strip = std::vector<StripVertex>;

/// Covers each cluster with the same number of strips, some of which may be empty. None has more than
/// `stepsPerStrip` steps. Triangles join where `points`, which has one for each corner, names the same two.
std::vector<std::vector<Strip>> buildStrips(std::span<const std::uint32_t> points, std::span<const Cluster> clusters,
                                            std::uint32_t stepsPerStrip);

} // namespace froblins::content
