#pragma once

#include <span>

#include "content/bake/maps.hpp"
#include "content/props/prop_mesh.hpp"
#include "sculpt/props/piece.hpp"

namespace froblins::sculpt::props {

using content::props::PropPoint;

/// A mesh whose vertices are split along the seams of its atlases.
struct Surface {
    std::vector<PropPoint> points;
    std::vector<Triangle> triangles;

    void append(const Surface& other);
    /// With the points as they are, and so not welded.
    Mesh shape() const;
    /// Keeps the triangles for which `keeps` is true, in order, and the points that they use.
    Surface filtered(const std::vector<bool>& keeps) const;
};

/// The maps of some meshes, and those meshes.
struct Atlas {
    content::ColorImage color;
    content::ColorImage normals;
    content::ColorImage surface; ///< Occlusion, roughness and metalness
    content::ColorImage light;   ///< Glow and thinness
    content::GreyImage displacement;
    std::vector<Surface> meshes;
};

inline vec4 texelOf(const content::ColorImage& map, vec2 uv) {
    const ivec2 at(uv * vec2(map.size()));
    return vec4(map.clamped(at.x, at.y)) / 255.0F;
}

/// Six charts or more, by the axis that the surface faces.
std::vector<Chart> chartsOf(const Mesh& mesh, const Density& density);

/// Packs shells into an atlas, and fills its maps. `sample` gives the colour first, and then the glow and thinness.
Atlas bakeAtlas(
    std::span<const content::bake::Shell> shells, std::uint32_t layer, int size,
    const std::function<content::bake::DetailSample(std::size_t shell, const content::bake::CagePoint&)>& sample);

/// Meshes and bakes pieces. A swatch's mesh is its four corners.
Atlas bakePieces(std::span<const Piece> pieces, std::uint32_t layer, int size);

} // namespace froblins::sculpt::props
