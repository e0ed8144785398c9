#pragma once

#include <array>
#include <vector>

#include "content/character.hpp"

namespace froblins::content {

/// The UV layout of a character's displaced triangles.
struct UvLayout {
    using Segment = std::array<vec2, 2>;

    /// An edge of the surface that lies in two places on the map.
    struct Seam {
        Segment one;
        Segment other;
    };

    std::vector<std::array<vec2, 3>> triangles;
    std::vector<Seam> seams;
    std::vector<Segment> borders; ///< The outlines of the charts: both sides of each seam, and open edges
};

UvLayout uvLayoutOf(const Character& character);

/// The difference between the filtered values on the two sides of the seams, in steps of 16 bits.
struct SeamMismatch {
    double mean = 0.0;
    double largest = 0.0;
};

SeamMismatch measureSeams(const GreyImage& map, const UvLayout& layout);

/// No texel further than this from a chart's outline is changed by repairSeams().
inline constexpr int kSeamReachTexels = 4;

/// Makes the two sides of each seam agree, after Tatarchuk's talk on tessellated crowds (AMD, 2008): averages the
/// texels at matching vertices and at evenly spaced points along matching edges, repeats, and dilates the borders.
GreyImage repairSeams(GreyImage map, const UvLayout& layout);

} // namespace froblins::content
