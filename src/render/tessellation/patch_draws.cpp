#include "render/tessellation/patch_draws.hpp"

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Triangles cut evenly into 2, 4, 8, 16 and 32 segments an edge, one after another.
struct Patterns {
    std::vector<vec3> points;
    std::vector<std::uint16_t> indices;

    Patterns() {
        for (std::uint32_t list = kListDivided; list < kPatchListCount; ++list) {
            add(1U << list);
        }
    }

    void add(std::uint32_t segments) {
        const auto addTriangle = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
            for (const std::uint32_t index : {a, b, c}) {
                indices.push_back(static_cast<std::uint16_t>(index));
            }
        };
        for (std::uint32_t row = 0; row <= segments; ++row) {
            const std::uint32_t rowLength = segments - row + 1;
            for (std::uint32_t column = 0; column < rowLength; ++column) {
                const std::uint32_t here = count32(points);
                points.push_back(vec3(segments - row - column, column, row) / static_cast<float>(segments));
                if (column + 1 < rowLength) {
                    addTriangle(here, here + 1, here + rowLength);
                }
                if (column + 2 < rowLength) {
                    addTriangle(here + 1, here + rowLength + 1, here + rowLength);
                }
            }
        }
    }
};

/// `spec` has the stages before the fragment shader.
void bindPatches(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                 gpu::GraphicsSpec spec, std::uint32_t debugView) {
    spec.shaders.push_back(&shaders::render::character_surface_frag);
    spec.constants = {{kIdLod, kLodNear}};
    spec.cull = context.model.cullMode(VK_CULL_MODE_BACK_BIT);
    spec.depth = gpu::Depth::TestAndWrite;
    context.bind(commands, context.sceneSpec(std::move(spec), debugView), patches.bindings);
    commands.push(patches.parameters);
}

void drawThroughTessellator(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                            std::uint32_t debugView) {
    namespace code = shaders::render;
    const gpu::Shader& evaluation = patches.parameters.factors == kFactorsFixed ? code::hardware_patch_equal_tese
                                                                                : code::hardware_patch_fractional_tese;
    bindPatches(commands, context, patches,
                {.shaders = {&code::hardware_patch_vert, &code::hardware_patch_tesc, &evaluation}, .patchPoints = 3},
                debugView);
    for (std::uint32_t draw = 0; draw < kClusterDraws; ++draw) {
        commands.flushDraws();
        commands.drawIndirect(patches.draws.range(offsetof(PatchDraws, clusters) + draw * sizeof(Draw), sizeof(Draw)));
    }
}

} // namespace

PatchDrawer::PatchDrawer(gpu::Device& device) {
    const Patterns patterns;
    patternPoints_ = gpu::uploadBuffer(device, "pattern points", gpu::bytesOf(patterns.points));
    patternIndices_ = gpu::uploadBuffer(device, "pattern indices", gpu::bytesOf(patterns.indices));
}

void PatchDrawer::draw(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                       std::uint32_t debugView) const {
    bindPatches(commands, context, patches, {.shaders = {&shaders::render::undivided_patch_vert}}, debugView);
    commands.drawIndirect(patches.draws.range(offsetof(PatchDraws, undivided), sizeof(Draw)));
    if (patches.parameters.usesPatterns != 0) {
        drawInstanced(commands, context, patches, debugView);
    } else {
        drawThroughTessellator(commands, context, patches, debugView);
    }
}

void PatchDrawer::drawInstanced(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                                std::uint32_t debugView) const {
    const gpu::VertexStream points{.stride = sizeof(vec3), .attributes = {{VK_FORMAT_R32G32B32_SFLOAT, 0}}};
    bindPatches(commands, context, patches, {.shaders = {&shaders::render::instanced_patch_vert}, .streams = {points}},
                debugView);
    commands.bindVertices(0, patternPoints_);
    commands.bindIndices(patternIndices_, VK_INDEX_TYPE_UINT16);
    for (std::uint32_t list = kListDivided; list < kPatchListCount; ++list) {
        commands.flushDraws();
        commands.drawIndexedIndirect(
            patches.draws.range(offsetof(PatchDraws, patterns) + list * sizeof(IndexedDraw), sizeof(IndexedDraw)));
    }
}

} // namespace froblins::render
