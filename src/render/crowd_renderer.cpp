#include "render/crowd_renderer.hpp"

#include "render/tessellation/near_limit.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Left of the split, near characters are their bare cages.
std::uint32_t bareColumns(const CharacterContext& context, const CrowdPhase& phase) {
    const float split = phase.patches ? glm::clamp(context.frame.split.value_or(0.0F), 0.0F, 1.0F) : 1.0F;
    return static_cast<std::uint32_t>(split * static_cast<float>(context.camera.size.x));
}

/// Calls `draw` with the scissor on some columns of the picture, unless there are none.
template <typename Draw>
void drawInColumns(gpu::Commands& commands, uvec2 size, std::uint32_t first, std::uint32_t end, Draw draw) {
    if (first < end) {
        commands.setScissor({first, 0}, {end - first, size.y});
        draw();
        commands.setScissor({0, 0}, size);
    }
}

/// The `cracks` view counts the faces of the graphics pipeline in an image.
bool defersPatches(const CharacterContext& context) {
    return context.isHybrid && context.rasterLimits.defersPatches && context.settings.view != View::Cracks;
}

} // namespace

CrowdRenderer::CrowdRenderer(gpu::Device& device, const CharacterKind& kind, std::uint32_t agentCount)
    : agentCount_(agentCount), pools_(kind.capacities.forCrowd(agentCount)), culling_(device, pools_, agentCount),
      occlusion_(device, pools_, agentCount), clipSampler_(device, kind.model, pools_, agentCount),
      prepass_(kind.model, pools_), meshes_(device, pools_), impostors_(device, pools_),
      patchFactors_(device, kind.model, pools_), patchDrawer_(device), rasterizer_(device) {}

PosedCrowd CrowdRenderer::cullAndSkin(gpu::Commands& commands, const CharacterContext& context,
                                      const CharacterKind& kind) {
    const std::uint32_t maxNearCharacters =
        affordableNearCharacters(context.settings, kind.model.uniforms().patchCount, kind.capacities.near);
    const CulledCharacters culled =
        culling_.record(commands, context, planLods(context, kind.capacities, maxNearCharacters));
    const BonePalettes palettes = clipSampler_.record(commands, context, culled.toPose);
    const SkinnedCages cages = prepass_.record(commands, context, culled.toSkin, palettes);
    PosedCrowd crowd{.culled = culled,
                     .meshes = meshes_.forCamera(commands, context, culled.meshes, palettes, cages),
                     .meshCasters = meshes_.forShadows(commands, context, culled.meshCasters, palettes, cages),
                     .impostorCasters =
                         impostors_.forShadows(commands, context, culled.impostorCasters, kind.impostors),
                     .counts = occlusion_.counts()};
    if (context.settings.tess != TessMode::Off) {
        crowd.patches.emplace(patchFactors_.record(commands, context, culled.policy, culled.nearPatches, crowd.meshes,
                                                   kind.patchCorners));
    }
    return crowd;
}

CrowdPhase CrowdRenderer::cullOccluded(gpu::Commands& commands, const CharacterContext& context,
                                       const CharacterKind& kind, const PosedCrowd& crowd, std::uint32_t phase,
                                       HiZPyramid pyramid) const {
    const VisibleCharacters visible =
        occlusion_.record(commands, context, crowd.culled, phase, pyramid, kind.impostors.cells());
    CrowdPhase drawn{visible, impostors_.forCamera(commands, context, crowd.culled, visible.impostors, kind.impostors)};
    if (crowd.patches) {
        drawn.patches.emplace(patchFactors_.list(commands, context, *crowd.patches, visible));
    }
    return drawn;
}

void drawCrowdShadows(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                      std::uint32_t cascade) {
    drawMeshShadows(commands, context, crowd.meshCasters, crowd.culled, cascade);
    drawImpostorShadows(commands, context, crowd.impostorCasters, crowd.culled, cascade);
}

void CrowdRenderer::draw(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                         const CrowdPhase& phase) const {
    drawAs(commands, context, crowd, phase, debugViewOf(context.settings.view));
    if (context.settings.view == View::Wireframe) {
        drawAs(commands, context, crowd, phase, kDebugWireLines);
    }
}

void CrowdRenderer::drawAs(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                           const CrowdPhase& phase, std::uint32_t debugView) const {
    commands.beginPass("near");
    const uvec2 size = context.camera.size;
    const std::uint32_t bare = bareColumns(context, phase);
    drawInColumns(commands, size, 0, bare,
                  [&] { drawMeshes(commands, context, crowd.meshes, phase.visible, kLodNear, debugView); });
    if (phase.patches && !defersPatches(context)) {
        drawInColumns(commands, size, bare, size.x,
                      [&] { patchDrawer_.draw(commands, context, *phase.patches, debugView); });
    }
    commands.beginPass("meshes");
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        drawMeshes(commands, context, crowd.meshes, phase.visible, lod, debugView);
    }
    if (debugView != kDebugCracks) { // a quad is no closed surface
        drawImpostors(commands, context, phase.impostors, phase.visible, debugView);
    }
}

void CrowdRenderer::drawVisibility(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                                   const CrowdPhase& phase, const SceneTargets& targets) const {
    const gpu::Buffer& visibility = targets.visibility();
    const uvec2 size = context.camera.size;
    const std::uint32_t bare = bareColumns(context, phase);
    if (phase.patches && defersPatches(context)) {
        commands.beginPass("near");
        commands.beginRenderingToStorage(size);
        drawInColumns(commands, size, bare, size.x,
                      [&] { patchDrawer_.drawVisibility(commands, context, *phase.patches, visibility); });
        commands.endRendering();
        commands.barrier(gpu::kFragmentStorage, gpu::kCompute | gpu::kFragmentStorage);
    }
    if (phase.patches) {
        rasterizePatterns(commands, context, cameraRasterTarget(commands, context, visibility, bare), *phase.patches);
    }
    rasterizer_.rasterizeClusters(commands, context, cameraRasterTarget(commands, context, visibility), crowd.meshes,
                                  phase.visible);
}

} // namespace froblins::render
