#include "render/world/terrain.hpp"

#include <glm/ext/vector_int4_sized.hpp>

#include <algorithm>
#include <cmath>

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

struct Detail {
    float errorPixels;
    float soilPixels; ///< Soil is left out where a metre covers fewer
};

constexpr ByQuality<Detail> kDetails = {{{2.6F, 14.0F}, {1.7F, 8.0F}, {1.1F, 5.0F}}};

/// Props cast no shadow that can be seen on ground this far outside the world.
constexpr float kShadowedMargin = 160.0F;

int gridLinesOf(const PatchInstance& patch) {
    const vec4 edges = patch.edgeLevels;
    return static_cast<int>(std::ceil(0.5F * std::max({edges.x, edges.y, edges.z, edges.w})));
}

} // namespace

Terrain::Terrain(gpu::Device& device, const Ground& ground) : device_(device), ground_(ground), lod_(ground.terrain()) {
    std::vector<glm::i8vec4> vertices;
    std::vector<std::uint16_t> indices;
    for (int lines = 1; lines <= shared::kPatchCells / 2; ++lines) {
        gridStarts_.push_back(count32(indices));
        const int row = 2 * lines + 1;
        for (int y = -lines; y <= lines; ++y) {
            for (int x = -lines; x <= lines; ++x) {
                if (x < lines && y < lines) {
                    for (const int corner : {0, row, 1, 1, row, row + 1}) {
                        indices.push_back(static_cast<std::uint16_t>(vertices.size() + corner));
                    }
                }
                vertices.emplace_back(x, y, lines, 0);
            }
        }
    }
    gridStarts_.push_back(count32(indices));
    gridVertices_ = gpu::uploadBuffer(device, "terrain grid vertices", gpu::bytesOf(vertices));
    gridIndices_ = gpu::uploadBuffer(device, "terrain grid indices", gpu::bytesOf(indices));
}

void Terrain::draw(gpu::Commands& commands, const PassContext& context) {
    const Settings& settings = context.frame.settings;
    const Detail& detail = pick(kDetails, settings.worldDetail);
    const bool instanced = settings.tess == TessMode::Instanced || !device_.adapter().hasTessellation();
    const bool overlay = showsGroundOverlay(context.frame);
    const float soilReach = context.camera.pixelsPerMetre / detail.soilPixels;
    const content::Heightfield& terrain = ground_.terrain();

    // Styles sort so that those of near patches, which hide the others, are drawn first.
    std::map<Style, std::vector<PatchInstance>, std::greater<>> batches;
    for (const VisiblePatch& patch : lod_.select(context.camera, detail.errorPixels)) {
        const vec2 low = terrain.groundOf(patch.instance.corner);
        const vec2 high = terrain.groundOf(patch.instance.corner + float{shared::kPatchCells});
        const vec2 outside = glm::max(-high, low - ground_.uniforms().worldSize);
        const bool soil = ground_.isOutdoors() && patch.distance < soilReach;
        const Style style{.soil = soil,
                          .rock = patch.steep,
                          .shadows = soil || std::max(outside.x, outside.y) < kShadowedMargin,
                          .overlay = overlay,
                          .instanced = instanced};
        batches[style].push_back(patch.instance);
    }
    for (const auto& [style, patches] : batches) {
        bind(commands, context, style);
        drawPatches(commands, patches, instanced);
    }
    if (settings.view == View::Wireframe && device_.adapter().features.fillModeNonSolid == VK_TRUE) {
        bind(commands, context, {.lines = true, .instanced = instanced});
        for (const auto& [style, patches] : batches) {
            drawPatches(commands, patches, instanced);
        }
    }
}

void Terrain::bind(gpu::Commands& commands, const PassContext& context, Style style) {
    const gpu::Pipeline& pipeline = pipelines_.get({style, context.variant()}, [&] {
        namespace code = shaders::render;
        const gpu::Shader* fragment = style.lines ? &code::terrain_lines_frag : &code::terrain_frag;
        gpu::GraphicsSpec spec{.shaders = {&code::terrain_vert, &code::terrain_tesc, &code::terrain_tese, fragment},
                               .constants = context.constants,
                               .targets = context.sceneTargets,
                               .streams = {{sizeof(PatchInstance),
                                            true,
                                            {{VK_FORMAT_R32G32B32_SFLOAT, 0},
                                             {VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(PatchInstance, edgeLevels)}}}},
                               .patchPoints = 1,
                               .cull = VK_CULL_MODE_BACK_BIT,
                               .wireframe = style.lines,
                               .depth = style.lines ? gpu::Depth::Test : gpu::Depth::TestAndWrite,
                               .depthSlopeBias = style.lines ? 1.5F : 0.0F,
                               .blend = style.lines ? gpu::Blend::Premultiplied : gpu::Blend::Off};
        spec.constants.insert(spec.constants.end(), {style.soil, style.rock, style.shadows, style.overlay});
        if (style.instanced) {
            spec.shaders = {&code::terrain_instanced_vert, fragment};
            spec.streams.push_back({sizeof(glm::i8vec4), false, {{VK_FORMAT_R8G8B8A8_SINT, 0}}});
            spec.patchPoints = 0;
        }
        return gpu::Pipeline(device_, spec);
    });
    const gpu::Filter filter = ground_.filterFor(context.frame.settings.worldDetail);
    // Short of anisotropic filtering, the maps' mips would blur all ground that is seen at a slant.
    const std::uint32_t mapLevel = filter == gpu::Filter::Anisotropic ? gpu::kAll : 0;
    const gpu::Filter mapFilter = filter == gpu::Filter::Anisotropic ? filter : gpu::Filter::Bilinear;
    commands.bind(
        pipeline,
        {gpu::sampled(ground_.colorMap(), mapFilter, gpu::Wrap::Clamp, mapLevel),
         gpu::sampled(ground_.litMap(), mapFilter, gpu::Wrap::Clamp, mapLevel),
         gpu::sampled(ground_.soil(), filter, gpu::Wrap::Repeat),
         gpu::sampled(ground_.rock(), filter, gpu::Wrap::Repeat),
         gpu::sampled(style.overlay ? *context.frame.groundOverlay : ground_.clouds(), gpu::Filter::Bilinear)},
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
    commands.bindVertices(1, gridVertices_);
    commands.bindIndices(gridIndices_, VK_INDEX_TYPE_UINT16);
    for (std::uint32_t first = 0, end = 0; first < sorted.size(); first = end) {
        const int lines = gridLinesOf(sorted[first]);
        while (end < sorted.size() && gridLinesOf(sorted[end]) == lines) {
            ++end;
        }
        commands.drawIndexed(gridStarts_[lines] - gridStarts_[lines - 1], end - first, gridStarts_[lines - 1], 0,
                             first);
    }
}

} // namespace froblins::render
