#pragma once

#include "content/bake/atlas/charts.hpp"

/// Turns a detailed surface into a control cage and the maps that bring its detail back: the job of AMD's
/// GPUMeshMapper. The surface is a sculpt's triangles for `froblins bake`, and a distance field for the Froblin.
namespace froblins::content::bake {

/// The bones that move a vertex, strongest first. The weights sum to 1, and unused slots are zero.
struct Influences {
    std::array<std::uint8_t, 4> bones{};
    vec4 weights{};

    bool operator==(const Influences&) const = default;
};

struct CageVertex {
    vec3 position{};
    vec3 normal{};
    vec3 tangent{}; ///< MikkTSpace's. No chart is mirrored, so glTF's w is always 1
    vec2 uv{};      ///< (0, 0) is a map's top-left corner
    Influences influences;

    bool operator==(const CageVertex&) const = default;
};

/// The skinned control mesh. Copies of a vertex along a seam differ only in UV and tangent.
struct Cage {
    std::vector<CageVertex> vertices;
    std::vector<Triangle> triangles;
    std::vector<std::uint32_t> shells; ///< The one that each triangle came from
    std::vector<std::uint32_t> points; ///< The vertex of its shell that each vertex came from
    float gutter = 0.0F;               ///< The least gap between charts, as a share of the atlas

    bool operator==(const Cage&) const = default;
};

/// A piece of a cage, before it is split along seams.
struct Shell {
    Mesh mesh;
    std::vector<Influences> influences;
    std::vector<Chart> charts;
};

/// Packs the shells' charts into one atlas. Normals are smooth everywhere, so that displacement opens no gap.
Cage unwrap(std::span<const Shell> shells);

} // namespace froblins::content::bake
