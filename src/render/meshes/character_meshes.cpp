#include "render/meshes/character_meshes.hpp"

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

void bindMeshes(gpu::Commands& commands, const CharacterContext& context, const gpu::GraphicsSpec& spec,
                const MeshInstances& meshes) {
    context.bind(commands, spec, {gpu::storage(meshes.palettes.matrices), gpu::storage(meshes.cages.vertices)});
    context.model.bindVertices(commands);
    context.model.bindIndices(commands);
    commands.bindVertices(1, meshes.instances);
}

/// Only the side away from the sun is drawn: a coarse caster then cannot shade the finer surface that it stands for.
gpu::GraphicsSpec meshShadowSpec(const CharacterContext& context, std::uint32_t skinnedAs) {
    return context.shadowSpec({.shaders = {&shaders::render::character_shadow_vert},
                               .constants = {{kIdLod, skinnedAs}},
                               .streams = {wordStream(false), wordStream(true)},
                               .cull = context.model.cullMode(VK_CULL_MODE_FRONT_BIT)});
}

} // namespace

MeshInstancer::MeshInstancer(gpu::Device& device, const PoolCapacities& capacities)
    : casters_(device, "mesh casters", sizeof(MeshInstance) * kMaxCascades * capacities.palettes),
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
    namespace code = shaders::render;
    const bool vertexLit = lod > kLodFar && debugView != kDebugCracks;
    const gpu::GraphicsSpec spec{
        .shaders = {vertexLit ? &code::character_vertex_lit_vert : &code::character_vert,
                    vertexLit ? &code::character_vertex_lit_frag : &code::character_surface_frag},
        .constants = {{kIdLod, lod}},
        .streams = {wordStream(false), wordStream(true)},
        .cull = context.model.cullMode(VK_CULL_MODE_BACK_BIT),
        .depth = gpu::Depth::TestAndWrite};
    bindMeshes(commands, context, context.sceneSpec(spec, debugView), meshes);
    commands.drawIndexedIndirect(visible.meshDraws.at(lod));
}

void drawMeshShadows(gpu::Commands& commands, const CharacterContext& context, const MeshInstances& meshes,
                     const CulledCharacters& culled, std::uint32_t cascade) {
    if (culled.policy.casterLods[static_cast<int>(cascade)] >= kMeshLodCount) {
        return;
    }
    const CasterDraws& draws = culled.cascades.at(cascade);
    for (const auto& [skinnedAs, draw] :
         {std::pair(kLodNear, draws.nearMeshes), std::pair(kLodFar, draws.otherMeshes)}) {
        bindMeshes(commands, context, meshShadowSpec(context, skinnedAs), meshes);
        commands.push(context.uniforms.shadowViews[cascade].clipFromWorld);
        commands.drawIndexedIndirect(draw);
    }
}

std::vector<gpu::GraphicsSpec> meshShadowPipelines(const CharacterContext& context) {
    return {meshShadowSpec(context, kLodNear), meshShadowSpec(context, kLodFar)};
}

} // namespace froblins::render
