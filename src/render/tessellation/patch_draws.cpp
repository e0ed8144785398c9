#include "render/tessellation/patch_draws.hpp"

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;
namespace code = shaders::render;

/// The shaders that can come before a patch's fragment shader.
struct LastStages {
    const gpu::Shader* undivided;
    const gpu::Shader* instanced;
    const gpu::Shader* equal;
    const gpu::Shader* fractional;
};

constexpr LastStages kShadedStages{&code::undivided_patch_vert, &code::instanced_patch_vert,
                                   &code::hardware_patch_equal_tese, &code::hardware_patch_fractional_tese};
constexpr LastStages kDeferredStages{&code::undivided_patch_deferred_vert, &code::instanced_patch_deferred_vert,
                                     &code::hardware_patch_equal_deferred_tese,
                                     &code::hardware_patch_fractional_deferred_tese};

/// Triangles cut evenly into 2, 4, 8, 16 and 32 segments an edge, one after another.
struct Patterns {
    std::vector<vec3> points;
    std::vector<std::uint16_t> indices;

    Patterns() {
        for (std::uint32_t pattern = kDivided; pattern < kPatternCount; ++pattern) {
            add(1U << pattern);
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

void bindPatches(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                 gpu::GraphicsSpec spec, std::initializer_list<const gpu::Shader*> firstStages) {
    spec.shaders.insert(spec.shaders.begin(), firstStages);
    context.bind(commands, spec, patches.bindings);
    commands.push(patches.parameters);
}

} // namespace

PatchDrawer::PatchDrawer(gpu::Device& device) {
    const Patterns patterns;
    patternPoints_ = gpu::uploadBuffer(device, "pattern points", gpu::bytesOf(patterns.points));
    patternIndices_ = gpu::uploadBuffer(device, "pattern indices", gpu::bytesOf(patterns.indices));
}

void PatchDrawer::draw(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                       std::uint32_t debugView) const {
    const gpu::GraphicsSpec spec{.shaders = {&code::character_surface_frag},
                                 .constants = {{kIdLod, kLodNear}},
                                 .cull = context.model.cullMode(VK_CULL_MODE_BACK_BIT),
                                 .depth = gpu::Depth::TestAndWrite};
    drawWith(commands, context, patches, context.sceneSpec(spec, debugView));
}

void PatchDrawer::drawVisibility(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                                 const gpu::Buffer& visibility) const {
    ListedPatches withTarget = patches;
    withTarget.bindings = gpu::joined(patches.bindings, {visibility});
    drawWith(commands, context, withTarget,
             {.shaders = {&code::patch_visibility_frag},
              .constants = context.constants.with({{kIdDefersShading, true}}),
              .targets = {.samples = context.sceneTargets.samples},
              .cull = context.model.cullMode(VK_CULL_MODE_BACK_BIT)});
}

void PatchDrawer::drawWith(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                           const gpu::GraphicsSpec& spec) const {
    const LastStages& last = spec.shaders.back() == &code::patch_visibility_frag ? kDeferredStages : kShadedStages;
    bindPatches(commands, context, patches, spec, {last.undivided});
    commands.drawIndirect(patches.draws.range(offsetof(PatchDraws, undivided), sizeof(Draw)));

    auto flush = [&, draws = 0U]() mutable {
        if (patches.drawsPerFlush > 0 && ++draws % patches.drawsPerFlush == 0) {
            commands.flushDraws();
        }
    };
    gpu::GraphicsSpec divided = spec;
    if (patches.parameters.usesPatterns != 0) {
        divided.streams = {{.stride = sizeof(vec3), .attributes = {{VK_FORMAT_R32G32B32_SFLOAT, 0}}}};
        bindPatches(commands, context, patches, divided, {last.instanced});
        commands.bindVertices(0, patternPoints_);
        commands.bindIndices(patternIndices_, VK_INDEX_TYPE_UINT16);
        for (std::uint32_t pattern = kDivided; pattern < kPatternCount; ++pattern) {
            flush();
            commands.drawIndexedIndirect(patches.draws.range(
                offsetof(PatchDraws, patterns) + pattern * sizeof(IndexedDraw), sizeof(IndexedDraw)));
        }
        return;
    }
    divided.patchPoints = 3;
    const bool isEven = patches.parameters.factors == kFactorsFixed;
    bindPatches(commands, context, patches, divided,
                {&code::hardware_patch_vert, &code::hardware_patch_tesc, isEven ? last.equal : last.fractional});
    for (std::uint32_t draw = 0; draw < kClusterDraws; ++draw) {
        flush();
        commands.drawIndirect(patches.draws.range(offsetof(PatchDraws, clusters) + draw * sizeof(Draw), sizeof(Draw)));
    }
}

} // namespace froblins::render
