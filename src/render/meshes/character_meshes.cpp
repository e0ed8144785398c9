#include "render/meshes/character_meshes.hpp"

#include "render/frame/raster_limits.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

MeshInstances makeMeshInstances(gpu::Commands& commands, const CharacterContext& context, const Batch& batch,
                                const MeshInstances& meshes, bool forCamera) {
    commands.beginPass("pose");
    context.bindCompute(commands, shaders::render::character_instances_comp,
                        {batch.lists, meshes.palettes.rows, meshes.instances}, {{kIdForCamera, forCamera}});
    commands.push(batch.range);
    commands.dispatchIndirect(batch.dispatch);
    commands.barrier(gpu::kCompute, gpu::kDrawInput);
    return meshes;
}

} // namespace

MeshInstancer::MeshInstancer(gpu::Device& device, const PoolCapacities& capacities)
    : casters_(
          device, "mesh casters", sizeof(MeshInstance) * kMaxCascades * capacities.palettes,
          {.texelFormat = supportsHybridRaster(device.adapter()) ? VK_FORMAT_R32G32B32A32_UINT : VK_FORMAT_UNDEFINED}),
      visible_(device, "mesh instances", sizeof(MeshInstance) * capacities.palettes,
               {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}) {}

MeshInstances MeshInstancer::forShadows(gpu::Commands& commands, const CharacterContext& context, const Batch& casters,
                                        BonePalettes palettes, SkinnedCages cages) const {
    return makeMeshInstances(commands, context, casters, {casters_, palettes, cages}, false);
}

MeshInstances MeshInstancer::forCamera(gpu::Commands& commands, const CharacterContext& context, const Batch& visible,
                                       BonePalettes palettes, SkinnedCages cages) const {
    return makeMeshInstances(commands, context, visible, {visible_, palettes, cages}, true);
}

void drawMeshes(gpu::Commands& commands, const CharacterContext& context, const MeshInstances& meshes,
                const VisibleCharacters& visible, std::uint32_t lod, std::uint32_t debugView) {
    const gpu::VertexStream items{sizeof(std::uint32_t), true, {{VK_FORMAT_R32_UINT, 0}}};
    const gpu::GraphicsSpec spec{
        .shaders = {&shaders::render::character_vert, &shaders::render::character_surface_frag},
        // Only the view of the LODs tells the others apart.
        .constants = {{kIdLod, debugView == kDebugLod ? lod : std::min(lod, kLodMid)}},
        .streams = {wordStream(false), items},
        .cull = context.model.cullMode(VK_CULL_MODE_BACK_BIT),
        .depth = gpu::Depth::TestAndWrite};
    context.bind(commands, context.sceneSpec(spec, debugView),
                 {gpu::storage(meshes.palettes.matrices), gpu::storage(meshes.cages.vertices), meshes.instances});
    context.model.bindVertices(commands);
    context.model.bindIndices(commands);
    commands.bindVertices(1, {visible.lists.handle, visible.lists.offset + sizeof(ListStarts)});
    commands.drawIndexedIndirect(visible.meshDraws.at(lod));
}

// Only the side away from the sun is drawn: a coarse caster then cannot shade the finer surface that it stands for.
gpu::GraphicsSpec meshShadowPipeline(const CharacterContext& context) {
    return context.shadowSpec({.shaders = {&shaders::render::character_shadow_vert},
                               .streams = {wordStream(false), wordStream(true)},
                               .cull = context.model.cullMode(VK_CULL_MODE_FRONT_BIT)});
}

void drawMeshShadows(gpu::Commands& commands, const CharacterContext& context, const MeshInstances& meshes,
                     const CulledCharacters& culled, std::uint32_t cascade) {
    if (culled.policy.casterLods[static_cast<int>(cascade)] >= kMeshLodCount ||
        castsInCompute(context, culled.policy, cascade)) {
        return;
    }
    context.bind(commands, meshShadowPipeline(context), {gpu::storage(meshes.palettes.matrices)});
    context.model.bindVertices(commands);
    context.model.bindIndices(commands);
    commands.bindVertices(1, meshes.instances);
    commands.push(context.uniforms.shadowViews[cascade].clipFromWorld);
    commands.drawIndexedIndirect(culled.cascades.at(cascade).meshes);
}

} // namespace froblins::render
