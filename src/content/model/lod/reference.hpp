#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/mesh/triangle_tree.hpp"
#include "content/model/lod/interpolation.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {

/// The cage as the far LODs are fitted to it and measured against it.
class LodReference {
public:
    struct Pose {
        FramePose frame;
        std::vector<vec3> positions;
        TriangleTree tree;
        float area = 0.0F;
        float mostPixelsAcross = 0.0F; ///< Bounds the work of drawing a heap of layers or slivers
    };

    /// The character's cage and clips, and `triangleCharts`, which numbers the UV charts from 0, must outlive this.
    LodReference(const Character& character, std::span<const std::uint32_t> triangleCharts);

    /// The UV nearest to `uv` that lies in a chart.
    vec2 clampToChart(std::uint32_t chart, vec2 uv) const;

    std::span<const CharacterVertex> vertices;
    std::span<const std::uint32_t> indices;
    std::span<const std::uint32_t> charts; ///< For each triangle
    std::vector<std::uint32_t> parts;      ///< For each vertex, a name for all that edges join it to
    bool doubleSided;
    std::vector<BakedClip> plainClips;   ///< With nothing worn
    std::vector<Pose> poses;             ///< Between them they bend the joints and show the props that the crowd will
    std::vector<float> metresPerUv;      ///< For each chart
    std::vector<float> localMetresPerUv; ///< For each triangle

private:
    float chartSpacing_;
    TriangleTree uvTree_; ///< Each chart lies in a plane of its own, `chartSpacing_` from the next
};

} // namespace froblins::content
