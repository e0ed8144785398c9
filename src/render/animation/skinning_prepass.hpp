#pragma once

#include "render/animation/bone_palettes.hpp"

namespace froblins::render {

/// The near characters' control cages, skinned, in the order of their palette rows and ready for any shader. With
/// `skinning=compressed` each vertex is the 128-bit one of shaders/render/animation/vertex_compression.glsl; with
/// `single-pass` the table is neither written nor read.
struct SkinnedCages {
    const gpu::Image& vertices;
};

/// Skins each near character's cage once, for the tessellation passes to share.
class SkinningPrepass {
public:
    SkinningPrepass(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities);

    SkinnedCages record(gpu::Commands& commands, const CharacterContext& context, const Batch& near,
                        BonePalettes palettes) const;

private:
    gpu::Image vertices_;
};

} // namespace froblins::render
