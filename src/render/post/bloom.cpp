#include "render/post/bloom.hpp"

#include "render/frame/full_screen.hpp"
#include "render_shaders.hpp"
#include "shaders/render/frame/constant_ids.h"

namespace froblins::render {
namespace {

constexpr std::uint32_t kFirstShrink = 4;
constexpr std::uint32_t kSmallestLevel = 16; ///< Pixels of height, so that the glow is as wide at any resolution

enum class BlurStep : std::uint8_t { Prefilter, Down, Up };

void blur(gpu::Commands& commands, const gpu::Image& from, const gpu::Image& to, BlurStep step) {
    commands.transition(from, gpu::kShaderRead);
    drawFullScreen(commands, to,
                   {.fragment = shaders::render::bloom_frag,
                    .inputs = {gpu::sampled(from, gpu::Filter::Bilinear)},
                    .constants = {{shared::kIdBloomPrefilter, step == BlurStep::Prefilter}},
                    .push = vec4((step == BlurStep::Up ? 0.6F : 1.0F) / vec2(from.size()), 0.0F, 0.0F),
                    .blend = step == BlurStep::Up ? gpu::Blend::Add : gpu::Blend::Off});
}

} // namespace

Glow Bloom::record(gpu::Commands& commands, const gpu::Image& hdrColor) {
    commands.beginPass("bloom");
    fitPyramid(hdrColor);
    blur(commands, hdrColor, pyramid_.front(), BlurStep::Prefilter);
    for (std::size_t level = 1; level < pyramid_.size(); ++level) {
        blur(commands, pyramid_[level - 1], pyramid_[level], BlurStep::Down);
    }
    for (std::size_t level = pyramid_.size() - 1; level > 0; --level) {
        blur(commands, pyramid_[level], pyramid_[level - 1], BlurStep::Up);
    }
    commands.transition(pyramid_.front(), gpu::kShaderRead);
    return {&pyramid_.front(), count32(pyramid_)};
}

void Bloom::fitPyramid(const gpu::Image& hdrColor) {
    uvec2 size = divideRoundingUp(hdrColor.size(), uvec2(kFirstShrink));
    if (!pyramid_.empty() && pyramid_.front().size() == size) {
        return;
    }
    hdrColor.device().waitIdle();
    pyramid_.clear();
    do {
        pyramid_.emplace_back(
            hdrColor.device(), "bloom",
            gpu::ImageSpec{.format = hdrColor.format(), .size = size, .usage = hdrColor.spec().usage});
        size = divideRoundingUp(size, uvec2(2));
    } while (size.y >= kSmallestLevel);
}

} // namespace froblins::render
