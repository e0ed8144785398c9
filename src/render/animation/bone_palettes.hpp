#pragma once

#include "render/visibility/character_culling.hpp"

namespace froblins::render {

/// The poses of the characters that are drawn as meshes in any view, ready for any shader.
struct BonePalettes {
    const gpu::Image& matrices; ///< A row for each character, with three texels for each bone
    const gpu::Buffer& rows;    ///< Each agent's row, if it has one
};

/// Samples and blends clips into bone palettes, once a frame for each character that needs one.
class ClipSampler {
public:
    ClipSampler(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities,
                std::uint32_t agentCount);

    /// Poses the near characters, who take the first rows in their order, and the other mesh casters.
    BonePalettes poseCasters(gpu::Commands& commands, const CharacterContext& context,
                             const CulledCharacters& culled) const;

    /// Adds the visible meshes that are not posed yet. They fill the rows from the last one up, which needs no count
    /// of those before; the pool leaves room for both.
    BonePalettes poseVisible(gpu::Commands& commands, const CharacterContext& context,
                             const VisibleCharacters& visible) const;

private:
    BonePalettes pose(gpu::Commands& commands, const CharacterContext& context, const Batch& batch, int firstRow,
                      int rowStep) const;

    gpu::Image matrices_;
    gpu::Buffer rows_;
};

} // namespace froblins::render
