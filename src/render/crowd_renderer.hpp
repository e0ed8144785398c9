#pragma once

#include <optional>

#include "render/character_kind.hpp"
#include "render/frame/scene_targets.hpp"
#include "render/impostors/impostors.hpp"
#include "render/raster/compute_raster.hpp"
#include "render/tessellation/patch_draws.hpp"

namespace froblins::render {

/// The crowd after frustum culling: posed, and ready to be drawn into the shadow maps.
struct PosedCrowd {
    CulledCharacters culled;
    MeshInstances meshes;
    MeshInstances meshCasters;
    ImpostorInstances impostorCasters;
    std::optional<FactoredPatches> patches; ///< None with tessellation off
    const gpu::Buffer& counts;              ///< A shared::DrawnCounts, once the frame has been drawn
};

/// The part of the crowd that one phase of occlusion culling draws for the camera.
struct CrowdPhase {
    VisibleCharacters visible;
    ImpostorInstances impostors;
    std::optional<ListedPatches> patches;
};

/// The character passes in their order, with the buffers that they need for a crowd of one size.
class CrowdRenderer {
public:
    CrowdRenderer(gpu::Device& device, const CharacterKind& kind, std::uint32_t agentCount);

    std::uint32_t agentCount() const { return agentCount_; }

    /// Frustum culling for the camera and the cascades, skinning, and the tessellation factors.
    PosedCrowd cullAndSkin(gpu::Commands& commands, const CharacterContext& context, const CharacterKind& kind);

    /// Rasterises those of one cascade's characters that compute takes.
    void rasterizeShadows(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                          const PosedCrowd& crowd, std::uint32_t cascade) const {
        rasterizer_.rasterizeCasters(commands, context, target, crowd.meshCasters, crowd.culled, cascade);
    }

    /// One of the kPhase constants' share of the crowd, which must be drawn before the next is asked for. It reads the
    /// shadow maps. Call it outside any rendering.
    CrowdPhase cullOccluded(gpu::Commands& commands, const CharacterContext& context, const CharacterKind& kind,
                            const PosedCrowd& crowd, std::uint32_t phase, HiZPyramid pyramid) const;

    /// Draws what the graphics pipeline shades into the open scene pass, in the settings' view.
    void draw(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
              const CrowdPhase& phase) const;

    /// Draws the rest of a hybrid frame's characters into the visibility buffer. Call it outside any rendering.
    void drawVisibility(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                        const CrowdPhase& phase, const SceneTargets& targets) const;

private:
    void drawAs(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                const CrowdPhase& phase, std::uint32_t debugView) const;

    std::uint32_t agentCount_;
    PoolCapacities pools_;
    CharacterCulling culling_;
    CharacterOcclusion occlusion_;
    ClipSampler clipSampler_;
    SkinningPrepass prepass_;
    MeshInstancer meshes_;
    ImpostorInstancer impostors_;
    PatchFactors patchFactors_;
    PatchDrawer patchDrawer_;
    MeshRasterizer rasterizer_;
};

/// Draws those of one cascade's characters that the graphics pipeline takes into the open shadow pass.
void drawCrowdShadows(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                      std::uint32_t cascade);

} // namespace froblins::render
