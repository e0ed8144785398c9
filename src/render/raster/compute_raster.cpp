#include "render/raster/compute_raster.hpp"

#include "gpu/pipeline_cache.hpp"
#include "render/frame/raster_limits.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

struct StripConstants {
    ListRange listed;
    StripLayout strips;
};

struct PropRasterConstants {
    ListRange listed;
    std::uint32_t lod;
    std::uint32_t invocationsPerProp;
};

gpu::Constants shadowTargetConstants() {
    return {{kIdRasterTarget, kTargetShadow}, {kIdSamples, 1}, {kIdDrawnFaces, kBackFaces}};
}

gpu::Bindings targetBindings(gpu::Commands& commands, const RasterView& view, const gpu::Buffer& buffer) {
    return {commands.stage(gpu::bytesOf(view)), buffer, buffer, buffer};
}

gpu::Constant drawnFaces(const CharacterContext& context, bool countsFaces, std::uint32_t faces) {
    return {kIdDrawnFaces, countsFaces || context.model.isDoubleSided() ? kFrontFaces | kBackFaces : faces};
}

/// The kernels' atomics need no order among themselves, but on a CPU each also reads the target plainly.
void dispatchKernel(gpu::Commands& commands, gpu::BufferRange arguments) {
    commands.dispatchIndirect(arguments);
    if (commands.device().adapter().isCpu()) {
        commands.barrier(gpu::kCompute, gpu::kCompute);
    }
}

void finishKernels(gpu::Commands& commands) {
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kFragmentStorage);
}

} // namespace

RasterTarget cameraRasterTarget(gpu::Commands& commands, const FrameContext& context, const gpu::Buffer& visibility,
                                std::uint32_t firstColumn) {
    const RasterView view{.clipFromWorld = context.camera.clipFromWorld,
                          .firstPixel = {firstColumn, 0},
                          .lastPixel = context.camera.size - 1U,
                          .size = context.camera.size,
                          .pitch = context.uniforms.visibilityPitch};
    const bool countsFaces = context.settings.view == View::Cracks;
    return {targetBindings(commands, view, visibility),
            {{kIdRasterTarget, countsFaces ? kTargetFaceCounts : kTargetVisibility}},
            countsFaces};
}

RasterTarget shadowRasterTarget(gpu::Commands& commands, const FrameContext& context, const gpu::Buffer& depths,
                                uvec2 size, std::uint32_t cascade) {
    const RasterView view{.clipFromWorld = context.uniforms.shadowViews[cascade].clipFromWorld,
                          .lastPixel = size - 1U,
                          .size = size,
                          .pitch = size.x};
    return {targetBindings(commands, view, depths), shadowTargetConstants()};
}

VkDeviceSize MeshRasterizer::binBytesFor(const gpu::Adapter& adapter) {
    return adapter.isCpu() && supportsHybridRaster(adapter)
               ? sizeof(BinnedTriangle) * kTriangleBinCount * kTrianglesPerBin
               : 0;
}

MeshRasterizer::MeshRasterizer(gpu::Device& device)
    : bins_(device, "triangle bins", binBytesFor(device.adapter()), {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}),
      counts_(device, "triangle bin counts", sizeof(TriangleBinCounts)) {}

void MeshRasterizer::rasterizeClusters(gpu::Commands& commands, const CharacterContext& context,
                                       const RasterTarget& target, const MeshInstances& meshes,
                                       const VisibleCharacters& visible) const {
    commands.beginPass("meshes");
    rasterize(commands, context, target, meshes, visible.strips, kLodNear, kFrontFaces);
}

// The side away from the sun, as in the graphics pipeline.
void MeshRasterizer::rasterizeCasters(gpu::Commands& commands, const CharacterContext& context,
                                      const RasterTarget& target, const MeshInstances& casters,
                                      const CulledCharacters& culled, std::uint32_t cascade) const {
    if (castsInCompute(context, culled.policy, cascade)) {
        rasterize(commands, context, target, casters, {&culled.cascades.at(cascade).strips, 1},
                  culled.policy.casterLods[static_cast<int>(cascade)], kBackFaces);
    }
}

void MeshRasterizer::rasterize(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                               const MeshInstances& meshes, std::span<const Batch> strips, std::uint32_t firstLod,
                               std::uint32_t faces) const {
    const bool hasBins = commands.device().adapter().isCpu();
    if (hasBins) {
        commands.barrier(gpu::kCompute | gpu::kIndirect, gpu::kTransferWrite);
        commands.fill(counts_, 0);
        commands.barrier(gpu::kTransferWrite, gpu::kCompute);
    }

    const gpu::Bindings own = gpu::joined(gpu::joined({meshes.instances, bins_, counts_}, target.bindings),
                                          {strips.front().lists, gpu::storage(meshes.palettes.matrices)});
    const gpu::Constants constants = target.constants.with({drawnFaces(context, target.countsFaces, faces)});
    context.bindCompute(commands, shaders::render::raster_characters_comp, own, constants);
    for (std::uint32_t index = 0; index < strips.size(); ++index) {
        commands.push(StripConstants{strips[index].range, context.model.clusters().mesh(firstLod + index).strips});
        dispatchKernel(commands, strips[index].dispatch);
    }

    if (hasBins) {
        commands.bind(shaders::render::bin_arguments_comp, {}, {counts_});
        commands.dispatch(1);
        commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kIndirect);
        context.bindCompute(commands, shaders::render::raster_bins_comp, own, constants);
        dispatchKernel(commands,
                       counts_.range(offsetof(TriangleBinCounts, dispatch), sizeof(VkDispatchIndirectCommand)));
    }
    finishKernels(commands);
}

void rasterizePatterns(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                       const ListedPatches& patches) {
    if (patches.parameters.usesCompute == 0) {
        return;
    }
    commands.beginPass("near");
    constexpr std::size_t kBytes = sizeof(VkDispatchIndirectCommand);
    const std::uint32_t patternCount = patches.parameters.usesPatterns != 0 ? kPatternCount : kDivided;
    for (PatchParameters parameters = patches.parameters; parameters.pattern < patternCount; ++parameters.pattern) {
        context.bindCompute(commands,
                            parameters.pattern == kUndivided ? shaders::render::raster_undivided_patches_comp
                                                             : shaders::render::raster_patterns_comp,
                            gpu::joined(patches.bindings, target.bindings),
                            target.constants.with({drawnFaces(context, target.countsFaces, kFrontFaces)}));
        commands.push(parameters);
        dispatchKernel(
            commands, patches.draws.range(offsetof(PatchDraws, computePatterns) + parameters.pattern * kBytes, kBytes));
    }
    finishKernels(commands);
}

void rasterizeProps(gpu::Commands& commands, const FrameContext& context, const RasterTarget& target,
                    const PropSet& props, const PropDraws& view) {
    const gpu::Bindings own = gpu::joined(gpu::joined({view.inCompute.back().lists}, props.tables()),
                                          gpu::joined(props.triangles(), target.bindings));
    commands.bind(shaders::render::raster_props_comp, context.constants.with(target.constants), own, context.frameSet);
    for (std::uint32_t lod = 0; lod < kPropLodCount; ++lod) {
        if (const Batch& batch = view.inCompute.at(lod); batch.dispatch.size > 0) {
            commands.push(PropRasterConstants{batch.range, lod, props.invocationsPerProp(lod)});
            dispatchKernel(commands, batch.dispatch);
        }
    }
    finishKernels(commands);
}

void compileCasterKernels(gpu::Device& device, const CharacterContext& context) {
    const gpu::Constants constants = context.constants.with(shadowTargetConstants());
    device.pipelines().get(shaders::render::raster_props_comp, constants);
    const gpu::Constants backFaces = constants.with({drawnFaces(context, false, kBackFaces)});
    device.pipelines().get(shaders::render::raster_characters_comp, backFaces);
    if (device.adapter().isCpu()) {
        device.pipelines().get(shaders::render::raster_bins_comp, backFaces);
    }
}

} // namespace froblins::render
