#pragma once

#include <functional>

#include "content/mesh/mesh.hpp"

namespace froblins::content::bake {

/// The chart that a point of the surface would like to be in.
struct ChartHint {
    int region = 0;
    float density = 1; ///< Texels a metre, relative to other charts

    bool operator==(const ChartHint&) const = default;
};

using ChartPlan = std::function<ChartHint(vec3 position, vec3 normal)>;

/// A connected piece of a mesh, laid flat.
struct Chart {
    std::vector<std::uint32_t> source; ///< Its triangles in the whole mesh
    std::vector<Triangle> triangles;   ///< The same, as indices into `points`
    std::vector<vec2> points;
};

/// Cuts a mesh along the plan's borders, straightened, and divides any region that will not lie flat, or not with a
/// Layout::distortion of `mostDistortion`.
std::vector<Chart> cutCharts(const Mesh& mesh, const ChartPlan& plan, float mostDistortion = kInfinity);

} // namespace froblins::content::bake
