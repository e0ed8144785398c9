#include "render/characters/meshes.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

using namespace shared;

Meshes::Meshes(gpu::Device& device, const CharacterModel& model, const Capacities& capacities)
    : model_(model), casters_(device, "mesh casters", sizeof(MeshInstance) * kMaxCascades * capacities.poses),
      visible_(device, "mesh instances", sizeof(MeshInstance) * capacities.poses,
               {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}) {}

void Meshes::place(Recorder& recorder, const StageWork& work) const {
    recorder.offer(kBindOutput, work.stage == Stage::Early ? casters_ : visible_);
    recorder.bindCompute(shaders::render::mesh_instances_comp, work.variant());
    work.dispatch(recorder.commands, offsetof(ListWork, meshInstances));
    recorder.offer(kBindInstances, visible_);
}

void Meshes::drawShadows(Recorder& recorder, const StageWork& early, const CascadeInfo& cascade,
                         std::uint32_t cascadeIndex) const {
    gpu::Commands& commands = recorder.commands;
    // Only the side away from the sun is drawn: a coarse caster then cannot shade the finer surface that it stands for.
    const bool mirrors = glm::determinant(mat3(cascade.clipFromWorld)) > 0.0F;
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::mesh_shadow_vert},
                                 .streams = {wordStream(false), wordStream(true)},
                                 .cull = recorder.cullMode(mirrors ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_FRONT_BIT)};
    model_.bindMesh(commands);
    commands.bindVertices(1, casters_);
    std::uint32_t list = kListMeshCasters + 2 * cascadeIndex;
    for (const std::uint32_t tier : {kTierNear, kTierFar}) {
        recorder.bindShadow(spec, tier);
        commands.push(cascade.clipFromWorld);
        early.drawList(commands, list++);
    }
}

void Meshes::drawTier(Recorder& recorder, const StageWork& late, std::uint32_t tier, std::uint32_t paint) const {
    const bool litAtVertices = tier > kTierFar && paint != kPaintCracks;
    recorder.bindScene({.shaders = {litAtVertices ? &shaders::render::far_vert : &shaders::render::mesh_vert,
                                    litAtVertices ? &shaders::render::far_frag : &shaders::render::surface_frag},
                        .streams = {wordStream(false), wordStream(true)},
                        .cull = recorder.cullMode(VK_CULL_MODE_BACK_BIT),
                        .depth = gpu::Depth::TestAndWrite},
                       paint, tier);
    recorder.pushTier(tier);
    model_.bindMesh(recorder.commands);
    recorder.commands.bindVertices(1, visible_);
    late.drawList(recorder.commands, tier);
}

} // namespace froblins::render
