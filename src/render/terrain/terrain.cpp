#include "render/terrain/terrain.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"
#include "shaders/render/terrain/terrain.h"

namespace froblins::render {
namespace {

struct Detail {
    float errorPixels;
    float soilPixels; ///< Soil is left out where a metre covers fewer
};

constexpr ByQuality<Detail> kDetails = {{{3.0F, 24.0F}, {1.9F, 20.0F}, {1.4F, 16.0F}, {0.6F, 4.0F}}};

/// Where a metre covers more pixels than this, shadows need their wide filter.
constexpr float kFilteredShadowPixels = 150.0F;

constexpr float kStudioLevel = 14.0F; ///< Its floor is level, but fades within metres, and haze is found at vertices
constexpr int kMostLines = shared::kPatchCells / 2;
constexpr int kShadowedRings = 3; ///< Of patches around the world: further out, trees are too few to need shadows

/// Gentle ground this near the eye, and this little above the lowest around, hides nobody. In metres.
constexpr float kFloorReach = 22.0F;
constexpr float kFloorDepth = 3.5F;

float lowestNearbyGround(std::span<const VisiblePatch> patches) {
    float lowest = kInfinity;
    for (const VisiblePatch& patch : patches) {
        lowest = patch.distance < 3.0F * kFloorReach ? std::min(lowest, patch.box.min.y) : lowest;
    }
    return lowest;
}

/// Of the coarsest grid that is fine enough for a patch's edges.
std::pair<int, int> gridLinesOf(const TerrainPatch& patch) {
    const vec4 lines = glm::ceil(0.5F * patch.edgeLevels);
    return {static_cast<int>(std::max(lines.y, lines.w)), static_cast<int>(std::max(lines.x, lines.z))};
}

void appendGrid(std::vector<std::uint16_t>& indices, ivec2 lines) {
    constexpr int kRow = shared::kPatchCells + 1;
    for (int y = kMostLines - lines.y; y < kMostLines + lines.y; ++y) {
        for (int x = kMostLines - lines.x; x < kMostLines + lines.x; ++x) {
            for (const int corner : {0, kRow, 1, 1, kRow, kRow + 1}) {
                indices.push_back(static_cast<std::uint16_t>(y * kRow + x + corner));
            }
        }
    }
}

std::uint32_t rockMappingOf(PatchRelief relief, float distance) {
    if (!relief.steep) {
        return shared::kRockNone;
    }
    return distance < 1.05F * shared::kCliffReach ? shared::kRockOfCliffs : shared::kRockOfMountains;
}

bool reaches(const LocalLight& light, const Box& box) {
    const vec3 offset = glm::abs(light.position - glm::clamp(light.position, box.min, box.max));
    return std::max(offset.x, offset.z) < light.reach;
}

} // namespace

Terrain::Terrain(gpu::Device& device, const Ground& ground)
    : device_(device), ground_(ground), lod_(ground.terrain(), ground.isOutdoors() ? 2.0F : kStudioLevel),
      grids_(kMostLines + 1, kMostLines + 1) {
    std::vector<std::uint16_t> indices;
    for (int y = 1; y <= kMostLines; ++y) {
        for (int x = 1; x <= kMostLines; ++x) {
            const std::uint32_t first = count32(indices);
            appendGrid(indices, {x, y});
            grids_(x, y) = {first, count32(indices) - first};
        }
    }
    gridIndices_ = gpu::uploadBuffer(device, "terrain grids", gpu::bytesOf(indices));
}

TerrainView Terrain::select(const FrameContext& context, std::span<const LocalLight> lights) const {
    const Horizon horizon(ground_.terrain(), context.camera);
    const std::vector<VisiblePatch> patches =
        lod_.select(context.camera, horizon, pick(kDetails, context.settings.worldDetail).errorPixels);
    const float floorTop = std::min(lowestNearbyGround(patches) + kFloorDepth, context.camera.eye.y);
    TerrainView view{.lowestSkyline = horizon.lowestSkyline()};
    for (const VisiblePatch& patch : patches) {
        const bool isFloor = patch.distance < kFloorReach && patch.box.max.y < floorTop && !patch.relief.steep;
        const bool isLit =
            std::ranges::any_of(lights, [&](const LocalLight& light) { return reaches(light, patch.box); });
        (isFloor ? view.floor : view.occluders)[styleOf(context, patch.relief, patch.distance, isLit)].push_back(
            patch.instance);
    }
    return view;
}

TerrainStyle Terrain::styleOf(const FrameContext& context, PatchRelief relief, float distance, bool isLit) const {
    const Quality quality = context.settings.worldDetail;
    const bool near = distance < context.camera.pixelsPerMetre / pick(kDetails, quality).soilPixels;
    return {.filtersShadows =
                quality != Quality::Low && distance < context.camera.pixelsPerMetre / kFilteredShadowPixels,
            .contact = isLit || near || !ground_.isOutdoors(),
            .soil = near && ground_.isOutdoors(),
            .shadows = near || relief.outside <= kShadowedRings,
            .rock = rockMappingOf(relief, distance)};
}

std::vector<gpu::GraphicsSpec> Terrain::pipelines(const FrameContext& context) const {
    const float soilReach = context.camera.pixelsPerMetre / pick(kDetails, context.settings.worldDetail).soilPixels;
    std::set<TerrainStyle> styles;
    for (const PatchRelief relief : lod_.reliefs()) {
        // One distance from each of the bands that styleOf() tells apart.
        for (const float distance :
             {0.0F, context.camera.pixelsPerMetre / kFilteredShadowPixels, soilReach - 0.01F, soilReach, kInfinity}) {
            styles.insert({styleOf(context, relief, distance, false), styleOf(context, relief, distance, true)});
        }
    }
    std::vector<gpu::GraphicsSpec> specs;
    specs.reserve(styles.size() + 1);
    for (const TerrainStyle style : styles) {
        specs.push_back(surfaceSpec(context, style));
    }
    if (context.settings.view == View::Wireframe) {
        specs.push_back(wireframeSpec(context));
    }
    return specs;
}

bool Terrain::isInstanced(const FrameContext& context) const {
    return context.settings.tess == TessMode::Instanced || !device_.adapter().hasTessellation();
}

gpu::GraphicsSpec Terrain::surfaceSpec(const FrameContext& context, TerrainStyle style) const {
    namespace code = shaders::render;
    gpu::GraphicsSpec spec{
        .shaders = {&code::terrain_vert, &code::terrain_tesc, &code::terrain_tese, &code::terrain_frag},
        .constants = context.constants.with({{shared::kIdHasSoil, style.soil},
                                             {shared::kIdHasContact, style.contact},
                                             {shared::kIdRockMapping, style.rock},
                                             {shared::kIdHasShadows, style.shadows},
                                             {shared::kIdHasOverlay, showsGroundOverlay(context.frame)},
                                             {shared::kIdFiltersShadows, style.filtersShadows}}),
        .targets = context.sceneTargets,
        .streams = {{sizeof(TerrainPatch),
                     true,
                     {{VK_FORMAT_R32G32B32A32_SFLOAT, 0},
                      {VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(TerrainPatch, edgeLevels)}}}},
        .patchPoints = 1,
        .cull = VK_CULL_MODE_BACK_BIT,
        .depth = gpu::Depth::TestAndWrite};
    if (isInstanced(context)) {
        spec.shaders = {&code::terrain_instanced_vert, &code::terrain_frag};
        spec.patchPoints = 0;
    }
    return spec;
}

gpu::GraphicsSpec Terrain::wireframeSpec(const FrameContext& context) const {
    gpu::GraphicsSpec spec = surfaceSpec(context, {});
    spec.shaders.back() = &shaders::render::terrain_lines_frag;
    return asLines(spec);
}

void Terrain::draw(gpu::Commands& commands, const FrameContext& context, const TerrainBatches& batches) const {
    commands.beginPass("terrain");
    const bool lines =
        context.settings.view == View::Wireframe && device_.adapter().features.fillModeNonSolid == VK_TRUE;
    const gpu::Image& overlay = showsGroundOverlay(context.frame) ? *context.frame.groundOverlay : ground_.clouds();
    const gpu::Bindings maps{ground_.sampledMap(ground_.litMap()), ground_.sampledMap(ground_.shadeMap()),
                             ground_.sampledTile(ground_.soil()), ground_.sampledTile(ground_.rock()),
                             gpu::sampled(overlay, gpu::Filter::Bilinear)};
    for (const auto& [style, patches] : batches) {
        commands.bind(surfaceSpec(context, style), maps, context.frameSet);
        drawPatches(commands, patches, isInstanced(context));
        if (lines) {
            commands.bind(wireframeSpec(context), maps, context.frameSet);
            drawPatches(commands, patches, isInstanced(context));
        }
    }
}

void Terrain::drawPatches(gpu::Commands& commands, std::span<const TerrainPatch> patches, bool instanced) const {
    if (!instanced) {
        // One patch an instance keeps every batch far below the vertex count at which lavapipe fails.
        commands.bindVertices(0, commands.stage(gpu::bytesOf(patches)));
        commands.draw(1, count32(patches));
        return;
    }
    std::vector<TerrainPatch> sorted(patches.begin(), patches.end());
    std::ranges::stable_sort(sorted, std::greater(), gridLinesOf);
    commands.bindVertices(0, commands.stage(gpu::bytesOf(sorted)));
    commands.bindIndices(gridIndices_, VK_INDEX_TYPE_UINT16);
    for (std::uint32_t first = 0, end = 0; first < sorted.size(); first = end) {
        const std::pair lines = gridLinesOf(sorted[first]);
        while (end < sorted.size() && gridLinesOf(sorted[end]) == lines) {
            ++end;
        }
        const uvec2 grid = grids_(lines.first, lines.second);
        commands.drawIndexed(grid.y, end - first, grid.x, 0, first);
    }
}

} // namespace froblins::render
