#pragma once

#include "content/bake/maps.hpp"
#include "content/bake/source_surface.hpp"

namespace froblins::content::bake {

/// Distances between two surfaces, as shares of the source's diagonal. They are taken from points spread evenly over
/// each to the nearest point of the other.
struct SurfaceError {
    double mean = 0.0; ///< The mean of the two directions' means
    double p99 = 0.0;  ///< Over both directions
};

struct BakeError {
    std::uint32_t level = 0; ///< 17, unless that would make a large cage into too many triangles to search
    SurfaceError displaced;  ///< As it is drawn at that level
    SurfaceError bare;
};

BakeError measureError(const SourceSurface& surface, const Cage& cage, const BakedMaps& maps);

} // namespace froblins::content::bake
