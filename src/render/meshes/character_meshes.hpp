#pragma once

#include "render/animation/skinning_prepass.hpp"
#include "render/visibility/character_occlusion.hpp"

namespace froblins::render {

/// Characters that are ready to be drawn as meshes.
struct MeshInstances {
    const gpu::Buffer& instances; ///< Of shared::MeshInstance, in the order of their lists
    BonePalettes palettes;
    SkinnedCages cages;
};

/// Makes an instance of each listed character, for the shadow maps or for the camera.
class MeshInstancer {
public:
    MeshInstancer(gpu::Device& device, const PoolCapacities& capacities);

    MeshInstances forShadows(gpu::Commands& commands, const CharacterContext& context, const Batch& casters,
                             BonePalettes palettes, SkinnedCages cages) const;
    MeshInstances forCamera(gpu::Commands& commands, const CharacterContext& context, const Batch& visible,
                            BonePalettes palettes, SkinnedCages cages) const;

private:
    gpu::Buffer casters_;
    gpu::Buffer visible_;
};

/// Draws one phase's large meshes of one LOD into the open scene pass: the cage, or one of the simplified meshes.
void drawMeshes(gpu::Commands& commands, const CharacterContext& context, const MeshInstances& meshes,
                const VisibleCharacters& visible, std::uint32_t lod, std::uint32_t debugView);

/// Draws one cascade's mesh casters into the open shadow pass.
void drawMeshShadows(gpu::Commands& commands, const CharacterContext& context, const MeshInstances& meshes,
                     const CulledCharacters& culled, std::uint32_t cascade);

gpu::GraphicsSpec meshShadowPipeline(const CharacterContext& context);

} // namespace froblins::render
