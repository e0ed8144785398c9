#include "render/raster/compute_raster.hpp"

#include "gpu/pipeline_cache.hpp"
#include "render_shaders.hpp"
#include "shaders/render/raster/raster.h"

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
    return {{kIdRasterTarget, kTargetShadow}, {kIdSamples, 1}};
}

gpu::Bindings targetBindings(gpu::Commands& commands, const RasterView& view, const gpu::Buffer& buffer) {
    return {commands.stage(gpu::bytesOf(view)), buffer, buffer, buffer};
}

/// `faces` are those that a closed surface shows.
gpu::Constant drawnFaces(const CharacterContext& context, bool countsFaces, std::uint32_t faces) {
    return {kIdDrawnFaces, countsFaces || context.model.isDoubleSided() ? kFrontFaces | kBackFaces : faces};
}

/// The kernels' atomics need no order, but each also reads the target plainly.
void dispatchKernel(gpu::Commands& commands, gpu::BufferRange arguments) {
    commands.dispatchIndirect(arguments);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kFragmentStorage);
}

void rasterizeStrips(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                     const MeshInstances& meshes, const Batch& batch, std::uint32_t lod, std::uint32_t faces) {
    context.bindCompute(commands, shaders::render::raster_characters_comp,
                        gpu::joined({batch.lists, gpu::storage(meshes.palettes.matrices), meshes.instances}, target.bindings),
                        target.constants.with({drawnFaces(context, target.countsFaces, faces)}));
    commands.push(StripConstants{batch.range, context.model.clusters().mesh(lod).strips});
    dispatchKernel(commands, batch.dispatch);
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
                                uvec2 size, std::uint32_t cascade, float depthSlopeBias) {
    const RasterView view{.clipFromWorld = context.uniforms.shadowViews[cascade].clipFromWorld,
                          .lastPixel = size - 1U,
                          .size = size,
                          .pitch = size.x,
                          .depthSlopeBias = depthSlopeBias};
    return {targetBindings(commands, view, depths), shadowTargetConstants()};
}

void rasterizeClusters(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                       const MeshInstances& meshes, const VisibleCharacters& visible) {
    commands.beginPass("meshes");
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        rasterizeStrips(commands, context, target, meshes, visible.strips.at(lod), lod, kFrontFaces);
    }
}

// The side away from the sun, as in the graphics pipeline.
void rasterizeMeshCasters(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                          const MeshInstances& casters, const CulledCharacters& culled, std::uint32_t cascade) {
    if (castsInCompute(context, culled.policy, cascade)) {
        rasterizeStrips(commands, context, target, casters, culled.cascades.at(cascade).strips,
                        culled.policy.casterLods[static_cast<int>(cascade)], kBackFaces);
    }
}

void rasterizePatterns(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                       const ListedPatches& patches) {
    if (patches.parameters.usesCompute == 0) {
        return;
    }
    commands.beginPass("near");
    context.bindCompute(commands, shaders::render::raster_patterns_comp, gpu::joined(patches.bindings, target.bindings),
                        target.constants.with({drawnFaces(context, target.countsFaces, kFrontFaces)}));
    constexpr std::size_t kBytes = sizeof(VkDispatchIndirectCommand);
    for (PatchParameters parameters = patches.parameters; parameters.pattern < kPatternCount; ++parameters.pattern) {
        commands.push(parameters);
        dispatchKernel(commands, patches.draws.range(offsetof(PatchDraws, computePatterns) + parameters.pattern * kBytes, kBytes));
    }
}

void rasterizeProps(gpu::Commands& commands, const FrameContext& context, const RasterTarget& target,
                    const PropSet& props, const PropDraws& view) {
    const gpu::Bindings own = gpu::joined(gpu::joined({view.inCompute.front().lists}, props.tables()),
                                          gpu::joined(props.triangles(), target.bindings));
    commands.bind(shaders::render::raster_props_comp, context.constants.with(target.constants), own, context.frameSet);
    for (std::uint32_t lod = 0; lod < kPropLodCount; ++lod) {
        commands.push(PropRasterConstants{view.inCompute.at(lod).range, lod, props.invocationsPerProp(lod)});
        dispatchKernel(commands, view.inCompute.at(lod).dispatch);
    }
}

void compileCasterKernels(gpu::Device& device, const CharacterContext& context) {
    const gpu::Constants constants = context.constants.with(shadowTargetConstants());
    device.pipelines().get(shaders::render::raster_props_comp, constants);
    device.pipelines().get(shaders::render::raster_characters_comp, constants.with({drawnFaces(context, false, kBackFaces)}));
}

} // namespace froblins::render
