#pragma once

#include "content/bake/source_surface.hpp"

namespace froblins::content::bake {

/// A cage for a source's surface, in that surface's space.
struct FittedCage {
    Cage cage;
    std::vector<std::uint32_t> parts; ///< The source's part that each of Cage::points stands for
    std::vector<bool> hasPart;        ///< For each of the source's parts, whether the cage has anything of it
    std::vector<ModelMorph> morphs;   ///< Of the cage's vertices, in the bind pose's units
    float lostArea = 0.0F;            ///< The share of the surface that is in parts which it has not
    bool isOpen = false;
};

/// Reduces the surface to `triangles` or just under, and unwraps it. Each vertex takes the weights and the morph
/// targets of the nearest point of its own part. Where there are too many parts for so few triangles, the smallest go.
FittedCage fitCage(const SourceSurface& surface, std::size_t triangles);

} // namespace froblins::content::bake
