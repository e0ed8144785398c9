#pragma once

#include "content/mesh/mesh.hpp"

namespace froblins::content::bake {

/// An open mesh laid flat at about its true size, with its triangles counter-clockwise.
struct Layout {
    std::vector<vec2> points;
    bool crushed = false;               ///< Some triangle is folded over or has lost nearly all of its area
    std::vector<std::uint32_t> overlap; ///< Two triangles where the outline crosses itself, if it does
    float distortion = 0; ///< The share by which an edge is too long or too short, on average over the area

    bool usable() const { return !crushed && overlap.empty(); }
};

/// The as-rigid-as-possible method of Liu, Zhang, Xu, Gotsman and Gortler, with uniform edge weights.
Layout flatten(const Mesh& patch);

/// Twice the signed area of the triangle that two vectors span.
inline float wedge(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

} // namespace froblins::content::bake
