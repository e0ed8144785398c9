#include "render/crowd_renderer.hpp"

#include "render/tessellation/near_limit.hpp"

namespace froblins::render {

using namespace shared;

CrowdRenderer::CrowdRenderer(gpu::Device& device, const CharacterKind& kind, std::uint32_t agentCount)
    : agentCount_(agentCount), culling_(device, kind.capacities, agentCount),
      clipSampler_(device, kind.model, kind.capacities, agentCount), prepass_(device, kind.model, kind.capacities),
      meshes_(device, kind.capacities), impostors_(device, kind.capacities), points_(device, agentCount),
      patchFactors_(device, kind.model, kind.capacities), patchDrawer_(device) {}

CrowdCasters CrowdRenderer::cullAndSkin(gpu::Commands& commands, const CharacterContext& context,
                                        const CharacterKind& kind) const {
    const std::uint32_t maxNearCharacters =
        affordableNearCharacters(context.settings, kind.model.uniforms().patchCount, kind.capacities.near);
    const LodPolicy policy = planLods(context, kind.capacities, maxNearCharacters);
    const CulledCharacters culled = culling_.cullToFrustum(commands, context, policy);
    const BonePalettes palettes = clipSampler_.poseCasters(commands, context, culled);
    const SkinnedCages cages = prepass_.record(commands, context, culled.toSkin, palettes);
    const MeshInstances meshes = meshes_.forShadows(commands, context, culled.meshCasters, palettes, cages);
    const ImpostorInstances impostors =
        impostors_.forShadows(commands, context, culled.impostorCasters, kind.impostors);
    return {culled, meshes, impostors};
}

VisibleCrowd CrowdRenderer::cullOccluded(gpu::Commands& commands, const CharacterContext& context,
                                         const CharacterKind& kind, const CrowdCasters& casters,
                                         HiZPyramid pyramid) const {
    const CulledCharacters& culled = casters.culled;
    const VisibleCharacters visible = culling_.cullOccluded(commands, context, culled, pyramid);
    const BonePalettes palettes = clipSampler_.poseVisible(commands, context, visible);
    const MeshInstances meshes = meshes_.forCamera(commands, context, visible.meshes, palettes, casters.meshes.cages);
    const ImpostorInstances impostors = impostors_.forCamera(commands, context, visible.impostors, kind.impostors);
    const PointSprites points = points_.record(commands, context, visible.points);
    VisibleCrowd crowd{culled, visible, meshes, impostors, points};
    if (context.settings.tess != TessMode::Off) {
        crowd.patches.emplace(
            patchFactors_.record(commands, context, culled.policy, visible.nearPatches, meshes, kind.patchCorners));
    }
    return crowd;
}

void drawCrowdShadows(gpu::Commands& commands, const CharacterContext& context, const CrowdCasters& casters,
                      std::uint32_t cascade) {
    drawMeshShadows(commands, context, casters.meshes, casters.culled, cascade);
    drawImpostorShadows(commands, context, casters.impostors, casters.culled, cascade);
}

void CrowdRenderer::draw(gpu::Commands& commands, const CharacterContext& context, const VisibleCrowd& crowd) const {
    drawAs(commands, context, crowd, debugViewOf(context.settings.view));
    if (context.settings.view == View::Wireframe) {
        drawAs(commands, context, crowd, kDebugWireLines);
    }
}

void CrowdRenderer::drawAs(gpu::Commands& commands, const CharacterContext& context, const VisibleCrowd& crowd,
                           std::uint32_t debugView) const {
    commands.beginPass("near");
    drawNear(commands, context, crowd, debugView);
    commands.beginPass("meshes");
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        drawMeshes(commands, context, crowd.meshes, crowd.visible, lod, debugView);
    }
    if (debugView != kDebugCracks) { // a quad is no closed surface
        drawImpostors(commands, context, crowd.impostors, crowd.visible, debugView);
        drawPointSprites(commands, context, crowd.points, crowd.visible);
    }
}

// Left of the split, near characters are their bare cages.
void CrowdRenderer::drawNear(gpu::Commands& commands, const CharacterContext& context, const VisibleCrowd& crowd,
                             std::uint32_t debugView) const {
    const uvec2 size = context.camera.size;
    const float split = crowd.patches ? glm::clamp(context.frame.split.value_or(0.0F), 0.0F, 1.0F) : 1.0F;
    const auto bareWidth = static_cast<std::uint32_t>(split * static_cast<float>(size.x));
    if (bareWidth > 0) {
        commands.setScissor({0, 0}, {bareWidth, size.y});
        drawMeshes(commands, context, crowd.meshes, crowd.visible, kLodNear, debugView);
    }
    if (bareWidth < size.x) {
        commands.setScissor({bareWidth, 0}, {size.x - bareWidth, size.y});
        patchDrawer_.draw(commands, context, *crowd.patches, debugView);
    }
    commands.setScissor({0, 0}, size);
}

} // namespace froblins::render
