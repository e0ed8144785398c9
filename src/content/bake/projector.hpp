#pragma once

#include "content/bake/fitted_cage.hpp"
#include "content/bake/maps.hpp"
#include "content/bake/source_paint.hpp"

namespace froblins::content::bake {

/// Finds the source's surface over each point of its cage, by rays along the cage's normal.
///
/// A ray looks both ways, and at only the cage's own part, so an eyeball is never baked onto its lid. The first
/// triangle on each side counts only if it faces the way that the cage does: the limb next door shows its back. Where a
/// ray finds nothing, or only grazes the surface, the nearest point of the part stands in.
class Projector {
public:
    /// All three must outlive this.
    Projector(const SourceSurface& surface, const SourcePaint& paint, const FittedCage& fitted)
        : surface_(surface), paint_(paint), fitted_(fitted) {}

    /// The first colour is the base colour, with holes in its alpha, and the second the emission. The occlusion is
    /// from a sixteenth of the rays, and needs MapPlan::smoothsOcclusion.
    DetailSample sample(const CagePoint& point) const;

private:
    struct Projection {
        TriangleTree::Hit hit;
        float height = 0.0F;
    };

    Projection project(const CagePoint& point) const;
    float openness(const TriangleTree::Hit& hit, vec3 normal, ivec2 texel) const;

    const SourceSurface& surface_;
    const SourcePaint& paint_;
    const FittedCage& fitted_;
};

} // namespace froblins::content::bake
