#include "render/impostors/point_sprites.hpp"

#include "render_shaders.hpp"
#include "shaders/render/impostors/impostors.h"

namespace froblins::render {

using shared::PointSprite;

void PointSprites::light(gpu::Commands& commands, const CharacterContext& context, const Batch& points,
                         HiZPyramid pyramid, const gpu::Buffer& counts) {
    const VkDeviceSize bytes = sizeof(PointSprite) * std::max(context.agentCount, 1U);
    if (vertices_.size() != bytes) {
        commands.device().waitIdle();
        vertices_ = {};
        vertices_ = {commands.device(), "point sprites", bytes};
    }
    commands.beginPass("pose");
    context.bindCompute(commands, shaders::render::point_sprites_comp,
                        {points.lists, vertices_, gpu::sampled(pyramid.image), counts},
                        {{shared::kIdDebugView, debugViewOf(context.settings.view)}, pyramid.phase()});
    commands.push(points.range);
    commands.dispatchIndirect(points.dispatch);
    commands.barrier(gpu::kCompute, gpu::kVertexInput);
}

void PointSprites::draw(gpu::Commands& commands, const CharacterContext& context,
                        const CulledCharacters& culled) const {
    commands.beginPass("impostors");
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::point_sprite_vert, &shaders::render::point_sprite_frag},
                                 .streams = {{sizeof(PointSprite),
                                              false,
                                              {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(PointSprite, position)},
                                               {VK_FORMAT_R8G8B8A8_UNORM, offsetof(PointSprite, color)}}}},
                                 .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                 .depth = gpu::Depth::Test,
                                 .blend = gpu::Blend::Alpha};
    context.bind(commands, context.sceneSpec(spec, shared::kDebugNone), {});
    commands.bindVertices(0, vertices_);
    commands.drawIndirect(culled.pointDraw);
}

} // namespace froblins::render
