#include "render/raster/visibility_shading.hpp"

#include "render/frame/full_screen.hpp"
#include "render_shaders.hpp"
#include "shaders/render/frame/visibility_buffer.h"
#include "shaders/render/raster/raster.h"

namespace froblins::render {
namespace {

using namespace shared;

VkDeviceSize tileBytes(std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel) {
    return sizeof(std::uint32_t) * visibilitySamples / (kTileSide * kTileSide * samplesPerPixel);
}

/// As fragment.glsl declares them.
gpu::Bindings fragmentBindings(const ListedFragments& listed) {
    return {listed.visibility, listed.visibility, listed.work, listed.fragments};
}

void shadeQueue(gpu::Commands& commands, const ListedFragments& listed, std::uint32_t queue) {
    commands.push(static_cast<std::uint32_t>(listed.fragments.size() / sizeof(std::uint32_t)));
    commands.dispatchIndirect(listed.work,
                              offsetof(ShadingWork, fragmentDispatches) + queue * sizeof(VkDispatchIndirectCommand));
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kShaderRead);
}

} // namespace

VkDeviceSize FragmentLister::bytesFor(std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel) {
    return tileBytes(visibilitySamples, samplesPerPixel) + sizeof(std::uint32_t) * visibilitySamples;
}

// Every sample may be a fragment of its own, so the queues cannot overflow.
void FragmentLister::fit(gpu::Device& device, std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel) {
    const VkDeviceSize queueBytes = sizeof(std::uint32_t) * visibilitySamples;
    if (fragments_.size() == queueBytes && tiles_.size() == tileBytes(visibilitySamples, samplesPerPixel)) {
        return;
    }
    device.waitIdle();
    *this = {};
    work_ = {device, "shading work", sizeof(ShadingWork)};
    tiles_ = {
        device, "visibility tiles", tileBytes(visibilitySamples, samplesPerPixel), {.texelFormat = VK_FORMAT_R32_UINT}};
    fragments_ = {device, "fragment queues", queueBytes, {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};
}

ListedFragments FragmentLister::record(gpu::Commands& commands, const CharacterContext& context,
                                       const gpu::Buffer& visibility, const gpu::Image& depth) {
    namespace code = shaders::render;
    commands.beginPass("shade");
    const auto capacity = static_cast<std::uint32_t>(visibility.size() / sizeof(std::uint64_t));
    fit(commands.device(), capacity, depth.spec().samples);
    commands.fill(work_, 0);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);

    const uvec2 tileCounts = divideRoundingUp(depth.size(), uvec2(kTileSide));
    commands.bind(code::find_tiles_comp, context.constants, {visibility, work_, tiles_}, context.frameSet);
    commands.dispatch(tileCounts.x, tileCounts.y);
    buildArguments(commands);

    commands.transition(depth, gpu::kShaderRead);
    context.bindCompute(commands, depth.spec().samples > 1 ? code::list_fragments_msaa_comp : code::list_fragments_comp,
                        {gpu::sampled(depth), visibility, work_, tiles_, fragments_});
    commands.push(capacity);
    commands.dispatchIndirect(work_, offsetof(ShadingWork, tileDispatch));
    buildArguments(commands);
    return {visibility, work_, tiles_, fragments_};
}

void FragmentLister::buildArguments(gpu::Commands& commands) const {
    commands.barrier(gpu::kCompute | gpu::kIndirect, gpu::kCompute);
    commands.bind(shaders::render::shading_arguments_comp, {}, {work_});
    commands.dispatch(1);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kDrawInput);
}

void shadeCharacters(gpu::Commands& commands, const CharacterContext& context, const ListedFragments& listed,
                     const MeshInstances& meshes) {
    context.bindCompute(
        commands, shaders::render::shade_characters_comp,
        gpu::joined(fragmentBindings(listed), {gpu::storage(meshes.palettes.rotations), meshes.instances}),
        {{kIdDebugView, debugViewOf(context.settings.view)}});
    shadeQueue(commands, listed, kQueueCharacters);
}

void shadeProps(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed,
                const PropSet& props, const gpu::Binding& grain) {
    commands.bind(
        shaders::render::shade_props_comp, context.constants,
        gpu::joined(gpu::joined(fragmentBindings(listed), props.tables()), gpu::joined(props.triangles(), {grain})),
        context.frameSet);
    shadeQueue(commands, listed, kQueueProps);
}

void mergeFragments(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed) {
    gpu::GraphicsSpec spec = tileSpec(context, shaders::render::merge_frag);
    spec.depth = gpu::Depth::TestAndWrite;
    spec.depthCompare = VK_COMPARE_OP_ALWAYS;
    commands.bind(spec, {listed.visibility}, context.frameSet);
    commands.bindVertices(0, listed.tiles);
    commands.drawIndirect(listed.work.range(offsetof(ShadingWork, tileDraw), sizeof(VkDrawIndirectCommand)));
}

} // namespace froblins::render
