#pragma once

#include "content/bake/source_surface.hpp"

namespace froblins::content::bake {

/// What a source's materials, maps and vertex colours come to at one point. Colours are linear.
struct PaintedPoint {
    vec3 color{};
    bool isHole = false;
    vec3 emission{}; ///< As a share of SourcePaint::brightestEmission()
    vec3 surface{};  ///< Occlusion, roughness and metalness
    vec3 normal{};
};

class SourcePaint {
public:
    /// Decodes the textures, to no more than `mostSide` texels a side. Throws InputError for one that is damaged.
    SourcePaint(const SourceSurface& surface, int mostSide);

    PaintedPoint at(const TriangleTree::Hit& hit) const;

    float brightestEmission() const { return brightestEmission_; }

private:
    vec3 mappedNormal(const TriangleTree::Hit& hit, const MeshPoint& point, vec3 normal, vec3 local) const;
    /// From 0 to 1, and white for kNone.
    vec4 sample(std::uint32_t texture, vec2 uv, WrapModes wrap) const;

    const SourceSurface& surface_;
    std::vector<ColorImage> images_;
    std::vector<bool> alphaIsCoverage_; ///< Of each image
    float brightestEmission_ = 0.0F;
};

} // namespace froblins::content::bake
