#include "render/characters/impostors.hpp"

#include "render_shaders.hpp"
#include "shaders/render/characters/impostors.h"

namespace froblins::render {
namespace {

using namespace shared;

gpu::VertexStream quadStream() {
    constexpr VkFormat kHalves = VK_FORMAT_R16G16B16A16_SFLOAT;
    constexpr VkFormat kWords = VK_FORMAT_R32G32B32A32_UINT;
    return {sizeof(ImpostorInstance),
            true,
            {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(ImpostorInstance, centre)},
             {VK_FORMAT_R32_UINT, offsetof(ImpostorInstance, cell)},
             {kHalves, offsetof(ImpostorInstance, right)},
             {kHalves, offsetof(ImpostorInstance, up)},
             {VK_FORMAT_R32_UINT, offsetof(ImpostorInstance, looks)},
             {VK_FORMAT_R32_SFLOAT, offsetof(ImpostorInstance, level)},
             {VK_FORMAT_R32G32_SFLOAT, offsetof(ImpostorInstance, sunlight)},
             {kWords, offsetof(ImpostorInstance, light)},
             {kWords, offsetof(ImpostorInstance, light) + sizeof(uvec4)}}};
}

gpu::VertexStream speckStream() {
    return {
        sizeof(Speck),
        false,
        {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(Speck, position)}, {VK_FORMAT_R8G8B8A8_UNORM, offsetof(Speck, color)}}};
}

} // namespace

Impostors::Impostors(gpu::Device& device, const content::Character& character, const CharacterModel& model,
                     const Capacities& capacities)
    : model_(model), atlas_(device, character, model),
      casters_(device, "impostor casters", sizeof(ImpostorInstance) * kMaxCascades * capacities.impostorCasters),
      quads_(device, "impostors", sizeof(ImpostorInstance) * capacities.impostors) {}

void Impostors::reserve(gpu::Device& device, std::uint32_t agentCapacity) {
    specks_ = {device, "specks", sizeof(Speck) * agentCapacity};
}

void Impostors::place(Recorder& recorder, const StageWork& work) const {
    atlas_.offer(recorder);
    recorder.offer(kBindOutput, work.stage == Stage::Early ? casters_ : quads_);
    recorder.bindCompute(shaders::render::impostor_instances_comp, work.variant());
    work.dispatch(recorder.commands, offsetof(ListWork, impostorInstances));
    if (work.stage == Stage::Late) {
        recorder.offer(kBindOutput, specks_);
        recorder.bindCompute(shaders::render::speck_instances_comp, 0, paintFor(recorder.settings.view));
        work.dispatch(recorder.commands, offsetof(ListWork, speckInstances));
    }
}

void Impostors::drawShadows(Recorder& recorder, const StageWork& early, std::uint32_t cascade) const {
    gpu::Commands& commands = recorder.commands;
    const ShadowCascade& view = recorder.context.cascades[cascade];
    atlas_.offerOutlines(recorder, texelsTall(model_.uniforms(), view));
    recorder.bindShadow({.shaders = {&shaders::render::impostor_shadow_vert, &shaders::render::impostor_shadow_frag},
                         .streams = {quadStream()}});
    commands.push(view.clipFromWorld);
    commands.bindVertices(0, casters_);
    model_.bindIndices(commands);
    early.drawList(commands, kListImpostorCasters + cascade);
}

void Impostors::draw(Recorder& recorder, const StageWork& late, std::uint32_t paint) const {
    gpu::Commands& commands = recorder.commands;
    recorder.bindScene({.shaders = {&shaders::render::impostor_vert, &shaders::render::impostor_frag},
                        .streams = {quadStream()},
                        .depth = gpu::Depth::TestAndWrite,
                        .alphaToCoverage = true},
                       paint);
    commands.push(recorder.context.camera.clipFromWorld);
    commands.bindVertices(0, quads_);
    model_.bindIndices(commands);
    late.drawList(commands, kListImpostors);

    recorder.bindScene({.shaders = {&shaders::render::speck_vert, &shaders::render::speck_frag},
                        .streams = {speckStream()},
                        .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                        .depth = gpu::Depth::Test,
                        .blend = gpu::Blend::Alpha},
                       kPaintShaded);
    commands.bindVertices(0, specks_);
    commands.drawIndirect(late.buffer.range(late.at(offsetof(ListWork, specks)), sizeof(Draw)));
}

} // namespace froblins::render
