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
    SkinningPrepass(const CharacterModel& model, const PoolCapacities& capacities)
        : vertexCount_(model.uniforms().vertexCount * capacities.near) {}

    static gpu::ImageSpec tableSpecFor(std::uint32_t vertexCount, Skinning skinning);

    /// A change of skinning path may wait for the device.
    SkinnedCages record(gpu::Commands& commands, const CharacterContext& context, const Batch& near,
                        BonePalettes palettes);

private:
    std::uint32_t vertexCount_;
    gpu::Image vertices_;
};

} // namespace froblins::render
