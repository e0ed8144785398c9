#pragma once

#include "content/mesh/mesh.hpp"
#include "content/model/patch_borders.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {

/// What every Vulkan tessellator can do.
inline constexpr std::uint32_t kMaxTessellationLevel = 64;

/// The surface that `tess=fixed` draws, worked out on the CPU as shaders/render/tessellation/displacement.glsl does,
/// with exact seams and the displacement's mip levels.
class DrawnSurface {
public:
    /// The character must outlive this. `pose` takes it into a space in which a metre of it is `unitsPerMetre` long.
    DrawnSurface(const Character& character, const FramePose& pose, float unitsPerMetre = 1.0F);

    /// The point of a cage triangle at barycentric coordinates `at`. Level 0 is the bare cage.
    vec3 pointAt(std::uint32_t triangle, vec3 at, std::uint32_t level) const;

    /// With the tessellator's pattern of rings. Points on the cage's edges are shared, so a closed cage stays closed.
    /// Throws InputError if it would be too large to hold.
    Mesh tessellated(std::uint32_t level) const;

    /// The displacement's mip level at that point.
    float mipAt(std::uint32_t triangle, vec3 at, std::uint32_t level) const;

    /// From -0.5 to 0.5. The character must have a displacement map.
    float heightAt(vec2 uv, float mip) const;

private:
    struct Corner {
        vec3 position;
        vec3 normal;
        vec3 bulge;
        float depth; ///< From the map's black to its white
    };

    const Character& character_;
    std::vector<Corner> corners_;
    std::vector<PatchBorder> borders_;
    std::vector<GreyImage> levels_;
};

} // namespace froblins::content
