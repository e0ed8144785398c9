#include "render/world/terrain.hpp"

#include <algorithm>
#include <cmath>

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"
#include "shaders/render/world/terrain.h"

namespace froblins::render {
namespace {

struct Detail {
    float errorPixels;
    float soilPixels; ///< Soil is left out where a metre covers fewer
};

constexpr ByQuality<Detail> kDetails = {{{3.0F, 24.0F}, {1.9F, 20.0F}, {1.4F, 16.0F}}};

/// Where a metre covers more pixels than this, shadows need their wide filter.
constexpr float kUnderfootPixels = 150.0F;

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
std::pair<int, int> gridLinesOf(const PatchInstance& patch) {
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

std::uint32_t rockMappingOf(const VisiblePatch& patch) {
    if (patch.outside > shared::kCliffRings) {
        return shared::kRockOfMountains;
    }
    return patch.steep ? shared::kRockOfCliffs : shared::kRockNone;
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

void Terrain::drawOccluders(gpu::Commands& commands, const PassContext& context, const Horizon& horizon) {
    const Settings& settings = context.frame.settings;
    const Detail& detail = pick(kDetails, settings.worldDetail);
    const std::vector<VisiblePatch> patches = lod_.select(context.camera, horizon, detail.errorPixels);
    const float floorTop = std::min(lowestNearbyGround(patches) + kFloorDepth, context.camera.eye.y);
    Batches occluders;
    rest_.clear();
    for (const VisiblePatch& patch : patches) {
        const bool near = patch.distance < context.camera.pixelsPerMetre / detail.soilPixels;
        const Style style{.underfoot = settings.worldDetail != Quality::Low &&
                                       patch.distance < context.camera.pixelsPerMetre / kUnderfootPixels,
                          .soil = near && ground_.isOutdoors(),
                          .shadows = near || patch.outside <= kShadowedRings,
                          .rock = rockMappingOf(patch),
                          .overlay = showsGroundOverlay(context.frame),
                          .instanced = settings.tess == TessMode::Instanced || !device_.adapter().hasTessellation()};
        const bool isFloor = patch.distance < kFloorReach && patch.box.max.y < floorTop && !patch.steep;
        (isFloor ? rest_ : occluders)[style].push_back(patch.instance);
    }
    draw(commands, context, occluders);
}

void Terrain::drawRest(gpu::Commands& commands, const PassContext& context) {
    draw(commands, context, rest_);
}

void Terrain::draw(gpu::Commands& commands, const PassContext& context, const Batches& batches) {
    const bool lines =
        context.frame.settings.view == View::Wireframe && device_.adapter().features.fillModeNonSolid == VK_TRUE;
    for (const auto& [style, patches] : batches) {
        bind(commands, context, style);
        drawPatches(commands, patches, style.instanced);
        if (lines) {
            bind(commands, context, {.lines = true, .instanced = style.instanced});
            drawPatches(commands, patches, style.instanced);
        }
    }
}

void Terrain::bind(gpu::Commands& commands, const PassContext& context, Style style) {
    namespace code = shaders::render;
    const gpu::Shader* fragment = style.lines ? &code::terrain_lines_frag : &code::terrain_frag;
    gpu::GraphicsSpec spec{
        .shaders = {&code::terrain_vert, &code::terrain_tesc, &code::terrain_tese, fragment},
        .constants = context.constantsAnd({style.soil, style.rock, style.shadows, style.overlay, style.underfoot}),
        .targets = context.sceneTargets,
        .streams = {{sizeof(PatchInstance),
                     true,
                     {{VK_FORMAT_R32G32B32A32_SFLOAT, 0},
                      {VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(PatchInstance, edgeLevels)}}}},
        .patchPoints = 1,
        .cull = VK_CULL_MODE_BACK_BIT,
        .wireframe = style.lines,
        .depth = style.lines ? gpu::Depth::Test : gpu::Depth::TestAndWrite,
        .depthSlopeBias = style.lines ? 1.5F : 0.0F,
        .blend = style.lines ? gpu::Blend::Premultiplied : gpu::Blend::Off};
    if (style.instanced) {
        spec.shaders = {&code::terrain_instanced_vert, fragment};
        spec.patchPoints = 0;
    }
    const gpu::Image& overlay = style.overlay ? *context.frame.groundOverlay : ground_.clouds();
    commands.bind(spec,
                  {ground_.sampledMap(ground_.litMap()), ground_.sampledMap(ground_.shadeMap()),
                   ground_.sampledTile(ground_.soil()), ground_.sampledTile(ground_.rock()),
                   gpu::sampled(overlay, gpu::Filter::Bilinear)},
                  context.shared);
}

void Terrain::drawPatches(gpu::Commands& commands, std::span<const PatchInstance> patches, bool instanced) const {
    if (!instanced) {
        // One patch an instance keeps every batch far below the vertex count at which lavapipe fails.
        commands.bindVertices(0, commands.stage(gpu::bytesOf(patches)));
        commands.draw(1, count32(patches));
        return;
    }
    std::vector<PatchInstance> sorted(patches.begin(), patches.end());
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
