#include "render/terrain/water.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

void drawWater(gpu::Commands& commands, const FrameContext& context, const Ground& ground) {
    constexpr std::uint32_t kSides = 20;
    static_assert(sizeof(content::Pond) == sizeof(vec4));
    if (ground.ponds().empty() || showsGroundOverlay(context.frame)) {
        return;
    }
    commands.beginPass("water");
    commands.bind({.shaders = {&shaders::render::water_vert, &shaders::render::water_frag},
                   .constants = context.constants,
                   .targets = context.sceneTargets,
                   .streams = {{sizeof(content::Pond), true, {{VK_FORMAT_R32G32B32A32_SFLOAT, 0}}}},
                   .depth = gpu::Depth::Test,
                   .blend = gpu::Blend::Premultiplied},
                  {ground.sampledMap(ground.shadeMap()), ground.sampledTile(ground.clouds())}, context.frameSet);
    commands.push(kSides);
    commands.bindVertices(0, commands.stage(gpu::bytesOf(ground.ponds())));
    commands.draw(3 * kSides, count32(ground.ponds()));
}

} // namespace froblins::render
