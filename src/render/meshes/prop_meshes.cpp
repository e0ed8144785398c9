#include "render/meshes/prop_meshes.hpp"

#include "render/models/prop_streams.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

/// An imported prop may be open, so it casts with the faces that the sun lights, moved back by a texel's change in depth.
constexpr float kImportedSlopeBias = -1.0F;

struct GrowthConstants {
    shared::ListRange listed;
    shared::ListRange growing;
    float growth;
};

void bindProps(gpu::Commands& commands, const PropInstances& instances) {
    instances.props.bindMeshes(commands);
    commands.bindVertices(1, instances.instances);
}

/// `draws` has each imported model's. `spec` lacks what depends on the model.
void drawImportedProps(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances,
                       std::span<const gpu::BufferRange> draws, gpu::GraphicsSpec spec, const mat4* clipFromWorld) {
    spec.streams = {wordStream(false), propStream(true)};
    spec.depth = gpu::Depth::TestAndWrite;
    for (std::size_t model = 0; model < draws.size(); ++model) {
        const ImportedProp& prop = instances.props.imported()[model];
        spec.constants = context.constants.with(prop.constants());
        spec.cull = prop.cullMode();
        commands.bind(spec, {}, context.frameSet, prop.bindings(commands, context.settings));
        if (clipFromWorld != nullptr) {
            commands.push(*clipFromWorld);
        }
        prop.bindMeshes(commands);
        commands.drawIndexedIndirect(draws[model]);
    }
}

} // namespace

PropInstancer::PropInstancer(gpu::Device& device, const PropSet& props, std::uint32_t views)
    : instances_(device, "prop instances", sizeof(shared::PropInstance) * std::max(props.count(), 1U) * views) {}

PropInstances PropInstancer::record(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                                    const ListedProps& listed) const {
    const shared::ListRange range = listed.all.range;
    const std::uint32_t staticLists = shared::kListPropCasters + shared::kPropCasterLodCount * shared::kStaticShadowView;
    commands.bind(shaders::render::prop_instances_comp, {},
                  gpu::joined({listed.all.lists}, gpu::joined(props.tables(), {instances_})));
    commands.push(GrowthConstants{range, {range.first, std::min(range.end, staticLists)}, context.frame.propGrowth});
    commands.dispatchIndirect(listed.all.dispatch);
    commands.barrier(gpu::kCompute, gpu::kDrawInput);
    return {props, instances_, listed};
}

gpu::GraphicsSpec propPipeline(const FrameContext& context) {
    return {.shaders = {&shaders::render::prop_vert, &shaders::render::prop_frag},
            .constants = context.constants,
            .targets = context.sceneTargets,
            .streams = propStreams(),
            .cull = VK_CULL_MODE_BACK_BIT,
            .depth = gpu::Depth::TestAndWrite};
}

void drawProps(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances) {
    commands.beginPass("props");
    commands.bind(propPipeline(context), instances.props.maps().surfaces(context.settings), context.frameSet);
    bindProps(commands, instances);
    // Finer LODs are nearer, and so are drawn first.
    commands.drawIndexedIndirect(instances.listed.tessellated.rest);
    for (const gpu::BufferRange draws : instances.listed.camera.draws) {
        commands.drawIndexedIndirect(draws);
    }
    drawImportedProps(commands, context, instances, instances.listed.camera.imported,
                      {.shaders = {&shaders::render::imported_prop_vert, &shaders::render::imported_prop_frag},
                       .targets = context.sceneTargets},
                      nullptr);
}

void drawPropShadows(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances,
                     std::uint32_t view) {
    commands.bind({.shaders = {&shaders::render::prop_shadow_vert},
                   .targets = context.shadowTargets,
                   .streams = propStreams(),
                   .cull = VK_CULL_MODE_FRONT_BIT, // So that a skin does not shade the finer surface that it stands for
                   .depth = gpu::Depth::TestAndWrite,
                   .depthClamp = true});
    commands.push(context.uniforms.shadowViews[view].clipFromWorld);
    bindProps(commands, instances);
    for (const gpu::BufferRange draws : instances.listed.shadowViews.at(view).draws) {
        commands.drawIndexedIndirect(draws);
    }
    drawImportedProps(
        commands, context, instances, instances.listed.shadowViews.at(view).imported,
        {.shaders = {&shaders::render::imported_prop_shadow_vert, &shaders::render::imported_prop_shadow_frag},
         .targets = context.shadowTargets,
         .depthClamp = true,
         .depthSlopeBias = kImportedSlopeBias},
        &context.uniforms.shadowViews[view].clipFromWorld);
}

} // namespace froblins::render
