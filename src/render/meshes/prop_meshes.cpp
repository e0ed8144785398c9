#include "render/meshes/prop_meshes.hpp"

#include "render/models/prop_streams.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

struct GrowthConstants {
    shared::ListRange listed;
    shared::ListRange growing;
    float growth;
};

void bindProps(gpu::Commands& commands, const PropInstances& instances) {
    instances.props.bindMeshes(commands);
    commands.bindVertices(1, instances.instances);
}

} // namespace

PropInstancer::PropInstancer(gpu::Device& device, const PropSet& props, std::uint32_t views)
    : instances_(device, "prop instances", sizeof(shared::PropInstance) * std::max(props.count(), 1U) * views) {}

PropInstances PropInstancer::record(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                                    const ListedProps& listed) const {
    const shared::ListRange range = listed.all.range;
    const std::uint32_t staticLists = shared::firstPropListOfShadowView(shared::kStaticShadowView);
    commands.bind(shaders::render::prop_instances_comp, {},
                  gpu::joined({listed.all.lists}, gpu::joined(props.tables(), {instances_})));
    commands.push(GrowthConstants{range, {range.first, std::min(range.end, staticLists)}, context.frame.propGrowth});
    commands.dispatchIndirect(listed.all.dispatch);
    commands.barrier(gpu::kCompute, gpu::kVertexInput);
    return {props, instances_, listed};
}

void drawProps(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances,
               const gpu::Binding& grain) {
    commands.beginPass("props");
    bindProps(commands, instances);
    // Finer LODs are nearer, and so are drawn first.
    for (std::uint32_t lod = 0; lod < shared::kPropLodCount && instances.props.count() > 0; ++lod) {
        commands.bind({.shaders = {&shaders::render::prop_vert, &shaders::render::prop_frag},
                       .constants = context.constants.with({{shared::kIdVertexLit, lod == shared::kPropLodCount - 1}}),
                       .targets = context.sceneTargets,
                       .streams = propStreams(),
                       .cull = VK_CULL_MODE_BACK_BIT,
                       .depth = gpu::Depth::TestAndWrite},
                      {grain}, context.frameSet);
        commands.drawIndexedIndirect(instances.listed.camera.draws.at(lod));
    }
}

void drawPropShadows(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances,
                     std::uint32_t view) {
    commands.bind({.shaders = {&shaders::render::prop_shadow_vert},
                   .targets = context.shadowTargets,
                   .streams = propStreams(),
                   .cull = VK_CULL_MODE_BACK_BIT,
                   .depth = gpu::Depth::TestAndWrite,
                   .depthClamp = true,
                   .depthSlopeBias = kPropShadowSlopeBias});
    commands.push(context.uniforms.shadowViews[view].clipFromWorld);
    bindProps(commands, instances);
    for (const gpu::BufferRange draws : instances.listed.shadowViews.at(view).draws) {
        commands.drawIndexedIndirect(draws);
    }
}

} // namespace froblins::render
