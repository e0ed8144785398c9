#include "render/post/resample.hpp"

#include "render/frame/full_screen.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

/// The largest area of the picture's shape in the middle of `size`. A bar of one pixel is not worth having.
PictureArea fitted(vec2 picture, uvec2 size) {
    const vec2 scales = vec2(size) / picture;
    const uvec2 exact = glm::clamp(uvec2(glm::round(std::min(scales.x, scales.y) * picture)), uvec2(1), size);
    const uvec2 bars = (size - exact) / 2U;
    return {bars, size - 2U * bars};
}

} // namespace

void resample(gpu::Commands& commands, const gpu::Image& from, const gpu::Image& to, PictureArea area) {
    commands.beginPass("post");
    commands.transition(from, gpu::kShaderRead);
    drawFullScreen(commands, to,
                   {.fragment = shaders::render::resample_frag,
                    .inputs = {gpu::sampled(from)},
                    .push = vec4(vec2(from.size()) / vec2(area.size), 0.0F, 0.0F),
                    .area = area});
}

const gpu::Image& ScaledPicture::record(gpu::Commands& commands, const gpu::Image& picture, uvec2 size) {
    if (image_.handle() == VK_NULL_HANDLE || image_.size() != size) {
        commands.device().waitIdle();
        image_ = {commands.device(),
                  "scaled picture",
                  {.format = picture.format(),
                   .size = size,
                   .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT}};
    }
    const PictureArea area = fitted(picture.size(), size);
    if (area.size != size) {
        commands.clear(image_, {0.0F, 0.0F, 0.0F, 1.0F});
    }
    resample(commands, picture, image_, area);
    return image_;
}

} // namespace froblins::render
