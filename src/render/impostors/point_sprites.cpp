#include "render/impostors/point_sprites.hpp"

#include "render_shaders.hpp"
#include "shaders/render/impostors/impostors.h"

namespace froblins::render {

using shared::PointSprite;

PointSpriteInstancer::PointSpriteInstancer(gpu::Device& device, std::uint32_t agentCount)
    : vertices_(device, "point sprites", sizeof(PointSprite) * agentCount) {}

PointSprites PointSpriteInstancer::record(gpu::Commands& commands, const CharacterContext& context, const Batch& points,
                                          HiZPyramid pyramid, const gpu::Buffer& counts) const {
    commands.beginPass("pose");
    context.bindCompute(commands, shaders::render::point_sprites_comp,
                        {points.lists, vertices_, gpu::sampled(pyramid.image), counts},
                        {{shared::kIdDebugView, debugViewOf(context.settings.view)}, pyramid.phase()});
    commands.push(points.range);
    commands.dispatchIndirect(points.dispatch);
    commands.barrier(gpu::kCompute, gpu::kVertexInput);
    return {vertices_};
}

void drawPointSprites(gpu::Commands& commands, const CharacterContext& context, PointSprites sprites,
                      const CulledCharacters& culled) {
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
    commands.bindVertices(0, sprites.vertices);
    commands.drawIndirect(culled.pointDraw);
}

} // namespace froblins::render
