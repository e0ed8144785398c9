#include "render/meshes/prop_meshes.hpp"

#include "render/models/prop_streams.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

/// An imported prop may be open, so it casts with the faces that the sun lights, moved back by a texel's change in
/// depth.
constexpr float kImportedSlopeBias = -1.0F;

/// An instance is an item of the lists: the number of a prop.
gpu::VertexStream propNumberStream() {
    return {sizeof(std::uint32_t), true, {{VK_FORMAT_R32_UINT, 0}}};
}

void bindProps(gpu::Commands& commands, const LitProps& lit) {
    const gpu::BufferRange lists = lit.listed.seen.lists;
    lit.props.bindMeshes(commands);
    commands.bindVertices(1, {lists.handle, lists.offset + sizeof(shared::ListStarts)});
}

/// `draws` has each imported model's. `spec` lacks what depends on the model.
void drawImportedProps(gpu::Commands& commands, const FrameContext& context, const LitProps& lit,
                       std::span<const gpu::BufferRange> draws, gpu::GraphicsSpec spec, const mat4* clipFromWorld) {
    spec.streams = {wordStream(false), propNumberStream()};
    spec.depth = gpu::Depth::TestAndWrite;
    for (std::size_t model = 0; model < draws.size(); ++model) {
        const ImportedProp& prop = lit.props.imported()[model];
        spec.constants = context.constants.with(prop.constants());
        spec.cull = prop.cullMode();
        commands.bind(spec, lit.props.tables(), context.frameSet, prop.bindings(commands, context.settings));
        if (clipFromWorld != nullptr) {
            commands.push(*clipFromWorld);
        }
        prop.bindMeshes(commands);
        commands.drawIndexedIndirect(draws[model]);
    }
}

} // namespace

gpu::GraphicsSpec propPipeline(const FrameContext& context) {
    return {.shaders = {&shaders::render::prop_vert, &shaders::render::prop_frag},
            .constants = context.constants,
            .targets = context.sceneTargets,
            .streams = {propStream(false), propNumberStream()},
            .cull = VK_CULL_MODE_BACK_BIT,
            .depth = gpu::Depth::TestAndWrite};
}

void drawProps(gpu::Commands& commands, const FrameContext& context, const LitProps& lit) {
    const PropDraws& view = lit.listed.camera;
    commands.beginPass("props");
    gpu::GraphicsSpec spec = propPipeline(context);
    commands.bind(spec, lit.bindings(context.settings), context.frameSet);
    bindProps(commands, lit);
    // Finer LODs are nearer, and so are drawn first.
    commands.drawIndexedIndirect(lit.listed.tessellated.rest);
    for (const gpu::BufferRange draws : view.draws) {
        commands.drawIndexedIndirect(draws);
    }
    if (view.walls.size > 0) {
        spec.constants = spec.constants.with({{shared::kIdDrawsWalls, true}});
        commands.bind(spec, lit.bindings(context.settings), context.frameSet);
        commands.drawIndexedIndirect(view.walls);
    }
    drawImportedProps(commands, context, lit, view.imported,
                      {.shaders = {&shaders::render::imported_prop_vert, &shaders::render::imported_prop_frag},
                       .targets = context.sceneTargets},
                      nullptr);
}

void drawPropShadows(gpu::Commands& commands, const FrameContext& context, const LitProps& lit, std::uint32_t view) {
    const PropDraws& casters = lit.listed.shadowViews.at(view);
    const mat4& clipFromWorld = context.uniforms.shadowViews[view].clipFromWorld;
    commands.bind({.shaders = {&shaders::render::prop_shadow_vert},
                   .targets = context.shadowTargets,
                   .streams = {propStream(false), propNumberStream()},
                   .cull = VK_CULL_MODE_FRONT_BIT, // So that a skin does not shade the finer surface that it stands for
                   .depth = gpu::Depth::TestAndWrite,
                   .depthClamp = true},
                  lit.props.tables());
    commands.push(clipFromWorld);
    // The static map is kept, so nothing in it may grow.
    commands.push(view == shared::kStaticShadowView ? 0.0F : context.frame.propGrowth, sizeof(mat4));
    bindProps(commands, lit);
    for (const gpu::BufferRange draws : casters.draws) {
        commands.drawIndexedIndirect(draws);
    }
    commands.drawIndexedIndirect(casters.walls);
    drawImportedProps(
        commands, context, lit, casters.imported,
        {.shaders = {&shaders::render::imported_prop_shadow_vert, &shaders::render::imported_prop_shadow_frag},
         .targets = context.shadowTargets,
         .depthClamp = true,
         .depthSlopeBias = kImportedSlopeBias},
        &clipFromWorld);
}

} // namespace froblins::render
