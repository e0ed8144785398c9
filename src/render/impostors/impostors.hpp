#pragma once

#include "render/impostors/impostor_atlas.hpp"
#include "render/visibility/character_occlusion.hpp"

namespace froblins::render {

/// Characters that are ready to be drawn as one textured quad each.
struct ImpostorInstances {
    const gpu::Buffer& instances; ///< Of shared::ImpostorInstance, in the order of their lists
    const ImpostorAtlas& atlas;
};

/// Makes a quad of each listed character, facing the sun or the camera.
class ImpostorInstancer {
public:
    ImpostorInstancer(gpu::Device& device, const PoolCapacities& capacities);

    ImpostorInstances forShadows(gpu::Commands& commands, const CharacterContext& context, const Batch& casters,
                                 const ImpostorAtlas& atlas) const;
    /// Reads the shadow maps, and replaces the quads of the phase before.
    ImpostorInstances forCamera(gpu::Commands& commands, const CharacterContext& context,
                                const CulledCharacters& culled, const Batch& visible, const ImpostorAtlas& atlas) const;

private:
    gpu::Buffer casters_;
    gpu::Buffer visible_;
};

/// Draws into the open scene pass.
void drawImpostors(gpu::Commands& commands, const CharacterContext& context, const ImpostorInstances& impostors,
                   const VisibleCharacters& visible, std::uint32_t debugView);

/// Draws one cascade's impostor casters into the open shadow pass.
void drawImpostorShadows(gpu::Commands& commands, const CharacterContext& context, const ImpostorInstances& impostors,
                         const CulledCharacters& culled, std::uint32_t cascade);

/// All that drawImpostorShadows() may bind.
std::vector<gpu::GraphicsSpec> impostorShadowPipelines(const CharacterContext& context);

} // namespace froblins::render
