#include "render/post/tone_map.hpp"

#include "render/frame/full_screen.hpp"
#include "render_shaders.hpp"
#include "shaders/render/frame/constant_ids.h"

namespace froblins::render {

void toneMap(gpu::Commands& commands, const gpu::Image& hdrColor, Glow glow, const gpu::Image& picture) {
    commands.beginPass("post");
    commands.transition(hdrColor, gpu::kShaderRead);
    const bool hasBloom = glow.image != nullptr;
    drawFullScreen(
        commands, picture,
        {.fragment = shaders::render::tone_map_frag,
         .inputs = {gpu::sampled(hdrColor, gpu::Filter::Bilinear),
                    gpu::sampled(hasBloom ? *glow.image : hdrColor, gpu::Filter::Bilinear)},
         .constants = {{shared::kIdHasBloom, hasBloom}, {shared::kIdUpscales, hdrColor.size() != picture.size()}},
         .push = vec4(hasBloom ? 1.0F / static_cast<float>(glow.levels) : 0.0F)});
}

} // namespace froblins::render
