#include "render/impostors/impostors.hpp"

#include <algorithm>
#include <cmath>

#include "render_shaders.hpp"
#include "shaders/render/impostors/impostors.h"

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
             {VK_FORMAT_R32_UINT, offsetof(ImpostorInstance, appearance)},
             {VK_FORMAT_R32_SFLOAT, offsetof(ImpostorInstance, level)},
             {VK_FORMAT_R32G32_SFLOAT, offsetof(ImpostorInstance, sunlight)},
             {kWords, offsetof(ImpostorInstance, light)},
             {kWords, offsetof(ImpostorInstance, light) + sizeof(uvec4)}}};
}

ImpostorInstances makeImpostorInstances(gpu::Commands& commands, const CharacterContext& context, const Batch& batch,
                                        gpu::BufferRange frustumLists, const ImpostorInstances& impostors,
                                        bool forCamera) {
    commands.beginPass("pose");
    context.bindCompute(commands, shaders::render::impostor_instances_comp,
                        {batch.lists, gpu::storage(impostors.atlas.cells()), impostors.instances, frustumLists},
                        {{kIdForCamera, forCamera}});
    commands.push(batch.range);
    commands.dispatchIndirect(batch.dispatch);
    commands.barrier(gpu::kCompute, gpu::kVertexInput);
    return impostors;
}

void drawQuads(gpu::Commands& commands, const CharacterContext& context, const ImpostorInstances& impostors,
               const mat4& clipFromWorld, gpu::BufferRange draw) {
    commands.push(clipFromWorld);
    commands.bindVertices(0, impostors.instances);
    context.model.bindIndices(commands);
    commands.drawIndexedIndirect(draw);
}

gpu::GraphicsSpec impostorShadowSpec(const CharacterContext& context) {
    return context.shadowSpec(
        {.shaders = {&shaders::render::impostor_shadow_vert, &shaders::render::impostor_shadow_frag},
         .streams = {quadStream()}});
}

} // namespace

ImpostorInstancer::ImpostorInstancer(gpu::Device& device, const PoolCapacities& capacities)
    : casters_(device, "impostor casters", sizeof(ImpostorInstance) * kMaxCascades * capacities.impostorCasters),
      visible_(device, "impostors", sizeof(ImpostorInstance) * capacities.impostors) {}

ImpostorInstances ImpostorInstancer::forShadows(gpu::Commands& commands, const CharacterContext& context,
                                                const Batch& casters, const ImpostorAtlas& atlas) const {
    return makeImpostorInstances(commands, context, casters, casters.lists, {casters_, atlas}, false);
}

ImpostorInstances ImpostorInstancer::forCamera(gpu::Commands& commands, const CharacterContext& context,
                                               const CulledCharacters& culled, const Batch& visible,
                                               const ImpostorAtlas& atlas) const {
    commands.barrier(gpu::kVertexInput, gpu::kCompute);
    return makeImpostorInstances(commands, context, visible, culled.impostors.lists, {visible_, atlas}, true);
}

void drawImpostors(gpu::Commands& commands, const CharacterContext& context, const ImpostorInstances& impostors,
                   const VisibleCharacters& visible, std::uint32_t debugView) {
    commands.beginPass("impostors");
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::impostor_vert, &shaders::render::impostor_frag},
                                 .streams = {quadStream()},
                                 .depth = gpu::Depth::TestAndWrite,
                                 .alphaToCoverage = true};
    const gpu::Filter filter =
        context.settings.worldDetail == Quality::Low ? gpu::Filter::Nearest : gpu::Filter::Bilinear;
    context.bind(commands, context.sceneSpec(spec, debugView),
                 {gpu::sampled(impostors.atlas.colors(), filter), gpu::sampled(impostors.atlas.normals(), filter)});
    drawQuads(commands, context, impostors, context.camera.clipFromWorld, visible.impostorDraw);
}

void drawImpostorShadows(gpu::Commands& commands, const CharacterContext& context, const ImpostorInstances& impostors,
                         const CulledCharacters& culled, std::uint32_t cascade) {
    if (culled.policy.casterLods[static_cast<int>(cascade)] == kLodNone) {
        return;
    }
    // A shadow needs only the outline, from the one level whose cells are about as tall as the character's texels.
    const ShadowView& view = context.uniforms.shadowViews[cascade];
    const float texels = context.model.uniforms().height / view.metresPerTexel;
    const float level = std::clamp(std::round(std::log2(kImpostorCellPixels / texels)), 0.0F, kImpostorLevels - 1.0F);
    context.bind(commands, impostorShadowSpec(context),
                 {gpu::sampled(impostors.atlas.colors(), gpu::Filter::Nearest, gpu::Wrap::Clamp,
                               static_cast<std::uint32_t>(level))});
    drawQuads(commands, context, impostors, view.clipFromWorld, culled.cascades.at(cascade).impostors);
}

std::vector<gpu::GraphicsSpec> impostorShadowPipelines(const CharacterContext& context) {
    return {impostorShadowSpec(context)};
}

} // namespace froblins::render
