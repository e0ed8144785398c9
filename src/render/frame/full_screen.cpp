#include "render/frame/full_screen.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

void drawFullScreen(gpu::Commands& commands, const gpu::Image& target, const FullScreenPass& pass) {
    const bool replacesAll = pass.blend == gpu::Blend::Off && !pass.area;
    commands.beginRendering({{.image = &target, .load = replacesAll ? gpu::Load::Discard : gpu::Load::Keep}});
    if (pass.area) {
        commands.setViewport(pass.area->corner, pass.area->size);
    }
    commands.bind({.shaders = {&shaders::render::full_screen_vert, &pass.fragment},
                   .constants = pass.constants,
                   .targets = {.colors = {target.format()}},
                   .blend = pass.blend},
                  pass.inputs, pass.frameSet);
    commands.push(pass.push);
    commands.draw(3);
    commands.endRendering();
}

gpu::GraphicsSpec tileSpec(const FrameContext& context, const gpu::Shader& fragment) {
    return {.shaders = {&shaders::render::tile_vert, &fragment},
            .constants = context.constants,
            .targets = context.sceneTargets,
            .streams = {{sizeof(std::uint32_t), false, {{VK_FORMAT_R32_UINT, 0}}}},
            .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST};
}

} // namespace froblins::render
