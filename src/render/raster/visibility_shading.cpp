#include "render/raster/visibility_shading.hpp"

#include <bit>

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
gpu::Bindings fragmentBindings(const ListedFragments& listed, std::uint32_t queue) {
    return {listed.visibility, listed.visibility, listed.work,
            queue >= kQueueKinds ? *listed.byKind : listed.fragments};
}

void shadeQueue(gpu::Commands& commands, const ListedFragments& listed, std::uint32_t queue) {
    commands.push(queue);
    commands.dispatchIndirect(listed.work, offsetof(ShadingWork, queues) + queue * sizeof(FragmentQueue) +
                                               offsetof(FragmentQueue, dispatch));
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kShaderRead);
}

} // namespace

void setSurfaceBits(FrameUniforms& uniforms, std::uint32_t agentCount, std::uint32_t mostTriangles, bool hasSideBit) {
    constexpr std::uint32_t kMostCoordinateBits = 15;
    const auto bitsFor = [](std::uint32_t count) {
        return static_cast<std::uint32_t>(std::bit_width(std::max(count, 1U) - 1));
    };
    uniforms.triangleBits = bitsFor(mostTriangles);
    const auto coordinateBits = [&](std::uint32_t mostInstances) {
        const std::uint32_t idBits =
            bitsFor(std::min(agentCount, mostInstances)) + uniforms.triangleBits + (hasSideBit ? 1 : 0);
        return std::min((kSurfaceBits - idBits) / 2, kMostCoordinateBits);
    };
    uniforms.coordinateBits = coordinateBits(kMostMeshCharacters) | coordinateBits(kMostNearCharacters) << 8U;
}

VkDeviceSize FragmentLister::bytesFor(std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel, bool isMixed) {
    return tileBytes(visibilitySamples, samplesPerPixel) +
           sizeof(std::uint32_t) * visibilitySamples * (isMixed ? 2 : 1);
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

ListedFragments FragmentLister::record(gpu::Commands& commands, const FrameContext& context,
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
    commands.bind(depth.spec().samples > 1 ? code::list_fragments_msaa_comp : code::list_fragments_comp,
                  context.constants, {gpu::sampled(depth), visibility, work_, tiles_, fragments_}, context.frameSet);
    commands.push(capacity);
    commands.dispatchIndirect(work_, offsetof(ShadingWork, tileDispatch));
    buildArguments(commands);
    return {visibility, work_, tiles_, fragments_};
}

ListedFragments FragmentLister::sortByKind(gpu::Commands& commands, const FrameContext& context, ListedFragments listed,
                                           const gpu::Buffer& cutoffs, std::uint32_t kindCount) {
    if (byKind_.size() != fragments_.size()) { // fit() has waited for the device
        byKind_ = {
            commands.device(), "fragments by kind", fragments_.size(), {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};
    }
    for (const bool scatters : {false, true}) {
        commands.bind(shaders::render::sort_fragments_comp,
                      context.constants.with({{kIdKindCount, kindCount}, {kIdScattersFragments, scatters}}),
                      {listed.visibility, work_, fragments_, cutoffs, byKind_}, context.frameSet);
        commands.dispatchIndirect(work_, offsetof(ShadingWork, sortDispatch));
        buildArguments(commands);
    }
    listed.byKind = &byKind_;
    return listed;
}

void FragmentLister::buildArguments(gpu::Commands& commands) const {
    commands.barrier(gpu::kCompute | gpu::kIndirect, gpu::kCompute);
    commands.bind(shaders::render::shading_arguments_comp, {}, {work_});
    commands.push(static_cast<std::uint32_t>(fragments_.size() / sizeof(std::uint32_t)));
    commands.dispatch(1);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kDrawInput);
}

void shadeCharacters(gpu::Commands& commands, const CharacterContext& context, const ListedFragments& listed,
                     const MeshInstances& meshes, std::uint32_t kind) {
    const std::uint32_t queue = listed.byKind != nullptr ? kQueueKinds + kind : kQueueCharacters;
    context.bindCompute(
        commands, shaders::render::shade_characters_comp,
        gpu::joined(fragmentBindings(listed, queue), {gpu::storage(meshes.palettes.rotations), meshes.instances}),
        {{kIdDebugView, debugViewOf(context.settings.view)}});
    shadeQueue(commands, listed, queue);
}

void shadeProps(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed,
                const LitProps& lit) {
    commands.bind(shaders::render::shade_props_comp, context.constants,
                  gpu::joined(gpu::joined(fragmentBindings(listed, kQueueProps), lit.bindings(context.settings)),
                              {lit.props.shadingTriangles()}),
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
