#pragma once

#include "render/visibility/character_culling.hpp"

namespace froblins::render {

/// The poses of the characters that are drawn as meshes in any view, ready for any shader.
struct BonePalettes {
    const gpu::Image& matrices;  ///< A row for each character, with three texels for each bone
    const gpu::Image& rotations; ///< The same rows with one texel for each bone, as bone_rotations.glsl packs it
    const gpu::Buffer& rows;     ///< Each agent's row, if it has one
};

/// Samples and blends clips into bone palettes, once a frame for each character that needs one.
class ClipSampler {
public:
    /// A row of either ends in the weights of the morph targets.
    static gpu::ImageSpec matricesSpec(const shared::CharacterUniforms& model, std::uint32_t rows);
    static gpu::ImageSpec rotationsSpec(const shared::CharacterUniforms& model, std::uint32_t rows);

    ClipSampler(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities,
                std::uint32_t agentCount);

    /// Each character's row is its place in `batch`.
    BonePalettes record(gpu::Commands& commands, const CharacterContext& context, const Batch& batch) const;

private:
    gpu::Image matrices_;
    gpu::Image rotations_;
    gpu::Buffer rows_;
};

} // namespace froblins::render
