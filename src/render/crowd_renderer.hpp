#pragma once

#include <deque>
#include <optional>

#include "render/character_kind.hpp"
#include "render/effects/motes.hpp"
#include "render/frame/scene_targets.hpp"
#include "render/impostors/impostors.hpp"
#include "render/impostors/point_splats.hpp"
#include "render/impostors/point_sprites.hpp"
#include "render/lighting/contact_map.hpp"
#include "render/raster/compute_raster.hpp"
#include "render/raster/visibility_shading.hpp"
#include "render/tessellation/patch_draws.hpp"
#include "render/tessellation/triangle_budget.hpp"
#include "render/visibility/culling_verdicts.hpp"
#include "render/visibility/kind_split.hpp"
#include "render/visibility/pool_sharing.hpp"

namespace froblins::render {

/// The characters of one kind after frustum culling: posed, and ready to be drawn into the shadow maps.
struct PosedKind {
    const CharacterKind& kind;
    CulledCharacters culled;
    MeshInstances meshes;
    MeshInstances meshCasters;
    ImpostorInstances impostorCasters;
    std::optional<FactoredPatches> patches; ///< None with tessellation off
    const gpu::Buffer& counts;              ///< A shared::DrawnCounts, once the frame has been drawn
};

/// Each list has an entry for each kind that is in the crowd.
struct PosedCrowd {
    std::vector<CharacterContext> contexts;
    std::vector<PosedKind> kinds;
    const gpu::Buffer& cutoffs; ///< Of shared::KindCutoffs
};

/// Those of one kind that one phase of occlusion culling draws for the camera.
struct KindPhase {
    VisibleCharacters visible;
    ImpostorInstances impostors;
    std::optional<ListedPatches> patches;
};

using CrowdPhase = std::vector<KindPhase>;

/// The character passes in their order, with the buffers that they need for a crowd of one size. Each pass takes one
/// kind of character at a time. The kinds meet where they share the pools, the triangle budget and the targets.
class CrowdRenderer {
public:
    /// `characters` has one for each that `cast` may name, and must outlive this.
    CrowdRenderer(gpu::Device& device, const std::deque<CharacterKind>& characters, const content::Cast& cast,
                  std::uint32_t agentCount);

    std::uint32_t agentCount() const { return agentCount_; }

    /// What a frame's uniforms and constants must say of the crowd as a whole.
    gpu::Constants describeCrowd(shared::FrameUniforms& uniforms) const;

    /// Frustum culling for the camera and the cascades, skinning, and the tessellation factors. In between it draws the
    /// contact map, since characters are lit from that.
    PosedCrowd cullAndSkin(gpu::Commands& commands, const FrameContext& frame, const ContactMap& contactMap,
                           std::span<const LocalLight> lights);

    /// Only picks the LODs, so that their hysteresis follows a frame that is not drawn.
    void trackLods(gpu::Commands& commands, const FrameContext& frame) const;
    void forgetLods(gpu::Commands& commands) const;

    /// Rasterises those of one cascade's characters that compute takes.
    void rasterizeShadows(gpu::Commands& commands, const RasterTarget& target, const PosedCrowd& crowd,
                          std::uint32_t cascade) const;

    /// One of the kPhase constants' share of the crowd, which must be drawn before the next is asked for. It reads the
    /// shadow maps. Call it outside any rendering.
    CrowdPhase cullOccluded(gpu::Commands& commands, const PosedCrowd& crowd, std::uint32_t phase,
                            HiZPyramid pyramid) const;

    /// Draws what the graphics pipeline shades into the open scene pass, in the settings' view.
    void draw(gpu::Commands& commands, const PosedCrowd& crowd, const CrowdPhase& phase) const;

    /// Draws the rest of a hybrid frame's characters into the visibility buffer. Call it outside any rendering.
    void drawVisibility(gpu::Commands& commands, const PosedCrowd& crowd, const CrowdPhase& phase,
                        const SceneTargets& targets) const;

    /// Lights the characters that are points. Call it outside any rendering, once all else that is opaque is drawn.
    void lightPoints(gpu::Commands& commands, const PosedCrowd& crowd, const SceneTargets& targets, HiZPyramid pyramid);
    /// Then draws them into the open scene pass.
    void drawPoints(gpu::Commands& commands, const PosedCrowd& crowd) const;

    /// Notes what culling has made of everyone, for a view that shows the verdicts. Returns a shared::VerdictCounts.
    const gpu::Buffer& recordVerdicts(gpu::Commands& commands, const PosedCrowd& crowd, HiZPyramid pyramid);

private:
    /// The passes that keep buffers for one kind.
    struct KindPasses {
        KindPasses(gpu::Device& device, const CharacterKind& character, std::uint32_t agentCount);

        const CharacterKind& kind;
        PoolCapacities pools;
        CharacterCulling culling;
        CharacterOcclusion occlusion;
        CullingVerdicts verdicts;
        ClipSampler clipSampler;
        SkinningPrepass prepass;
        MeshInstancer meshes;
        ImpostorInstancer impostors;
        PatchFactors patchFactors;
        PointSprites pointSprites;
    };

    std::vector<CharacterContext> splitByKind(gpu::Commands& commands, const FrameContext& frame) const;
    std::vector<shared::LodPolicy> cullToFrustum(gpu::Commands& commands,
                                                 std::span<const CharacterContext> contexts) const;
    std::vector<shared::LodPolicy> shareOutPools(gpu::Commands& commands,
                                                 std::span<const CharacterContext> contexts) const;
    void factorPatches(gpu::Commands& commands, PosedCrowd& crowd) const;
    void drawAs(gpu::Commands& commands, const PosedCrowd& crowd, const CrowdPhase& phase,
                std::uint32_t debugView) const;

    std::uint32_t agentCount_;
    KindSplit split_;
    std::deque<KindPasses> kinds_;
    PoolSharing pools_;
    TriangleBudget budget_;
    PatchDrawer patchDrawer_;
    MeshRasterizer rasterizer_;
    PointSplats pointSplats_;
    gpu::Buffer verdictCounts_;
};

/// Draws the dust and sparks of those near the eye into the open scene pass.
void drawCrowdMotes(gpu::Commands& commands, const PosedCrowd& crowd, const Ground& ground);

/// Draws those of one cascade's characters that the graphics pipeline takes into the open shadow pass.
void drawCrowdShadows(gpu::Commands& commands, const PosedCrowd& crowd, std::uint32_t cascade);

} // namespace froblins::render
