#pragma once

#include <optional>

#include "render/character_kind.hpp"
#include "render/impostors/impostors.hpp"
#include "render/impostors/point_sprites.hpp"
#include "render/tessellation/patch_draws.hpp"

namespace froblins::render {

/// The crowd after frustum culling, ready to be drawn into the shadow maps.
struct CrowdCasters {
    CulledCharacters culled;
    MeshInstances meshes;
    ImpostorInstances impostors;
};

/// The crowd after occlusion culling, ready to be drawn for the camera.
struct VisibleCrowd {
    CulledCharacters culled;
    VisibleCharacters visible;
    MeshInstances meshes;
    ImpostorInstances impostors;
    PointSprites points;
    std::optional<ListedPatches> patches; ///< None with tessellation off
};

/// The character passes in their order, with the buffers that they need for a crowd of one size.
class CrowdRenderer {
public:
    CrowdRenderer(gpu::Device& device, const CharacterKind& kind, std::uint32_t agentCount);

    std::uint32_t agentCount() const { return agentCount_; }

    /// Frustum culling for the camera and the cascades, and all the skinning that the shadows need.
    CrowdCasters cullAndSkin(gpu::Commands& commands, const CharacterContext& context, const CharacterKind& kind) const;

    /// Hi-Z culling, then the instances of those who are left. It reads the shadow maps. Call it outside any rendering.
    VisibleCrowd cullOccluded(gpu::Commands& commands, const CharacterContext& context, const CharacterKind& kind,
                              const CrowdCasters& casters, HiZPyramid pyramid) const;

    /// Draws into the open scene pass, in the settings' view.
    void draw(gpu::Commands& commands, const CharacterContext& context, const VisibleCrowd& crowd) const;

private:
    void drawAs(gpu::Commands& commands, const CharacterContext& context, const VisibleCrowd& crowd,
                std::uint32_t debugView) const;
    void drawNear(gpu::Commands& commands, const CharacterContext& context, const VisibleCrowd& crowd,
                  std::uint32_t debugView) const;

    std::uint32_t agentCount_;
    CharacterCulling culling_;
    ClipSampler clipSampler_;
    SkinningPrepass prepass_;
    MeshInstancer meshes_;
    ImpostorInstancer impostors_;
    PointSpriteInstancer points_;
    PatchFactors patchFactors_;
    PatchDrawer patchDrawer_;
};

/// Draws one cascade's characters into the open shadow pass.
void drawCrowdShadows(gpu::Commands& commands, const CharacterContext& context, const CrowdCasters& casters,
                      std::uint32_t cascade);

} // namespace froblins::render
