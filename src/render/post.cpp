#include "render/post.hpp"

#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr std::uint32_t kFirstShrink = 4;
constexpr std::uint32_t kSmallestLevel = 16; ///< Pixels of height, so that the glow is as wide at any resolution

} // namespace

void Post::record(gpu::Commands& commands, const gpu::Image& light, const gpu::Image& output, bool bloom) {
    if (bloom) {
        commands.beginPass("bloom");
        fitPyramid(light);
        blur(commands, light, pyramid_.front(), Step::First);
        for (std::size_t level = 1; level < pyramid_.size(); ++level) {
            blur(commands, pyramid_[level - 1], pyramid_[level], Step::Down);
        }
        for (std::size_t level = pyramid_.size() - 1; level > 0; --level) {
            blur(commands, pyramid_[level], pyramid_[level - 1], Step::Up);
        }
    }

    commands.beginPass("post");
    const gpu::Image& glow = bloom ? pyramid_.front() : light;
    const gpu::Constants constants{{0, bloom}, {1, light.size() != output.size()}};
    const gpu::GraphicsSpec toneMap{.shaders = {&shaders::render::full_screen_vert, &shaders::render::tone_map_frag},
                                    .constants = constants,
                                    .targets = {.colors = {output.format()}}};
    commands.transition(light, gpu::kShaderRead);
    commands.transition(glow, gpu::kShaderRead);
    commands.beginRendering({{.image = &output, .load = gpu::Load::Discard}});
    commands.bind(toneMap, {gpu::sampled(light, gpu::Filter::Bilinear), gpu::sampled(glow, gpu::Filter::Bilinear)});
    commands.push(bloom ? 1.0F / static_cast<float>(pyramid_.size()) : 0.0F);
    commands.draw(3);
    commands.endRendering();
}

void Post::fitPyramid(const gpu::Image& light) {
    uvec2 size = divideRoundingUp(light.size(), uvec2(kFirstShrink));
    if (!pyramid_.empty() && pyramid_.front().size() == size) {
        return;
    }
    light.device().waitIdle();
    pyramid_.clear();
    do {
        pyramid_.emplace_back(light.device(), "bloom",
                              gpu::ImageSpec{.format = light.format(), .size = size, .usage = light.spec().usage});
        size = divideRoundingUp(size, uvec2(2));
    } while (size.y >= kSmallestLevel);
}

void Post::blur(gpu::Commands& commands, const gpu::Image& from, const gpu::Image& to, Step step) {
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::full_screen_vert, &shaders::render::bloom_frag},
                                 .constants = {{0, step == Step::First}},
                                 .targets = {.colors = {to.format()}},
                                 .blend = step == Step::Up ? gpu::Blend::Add : gpu::Blend::Off};
    commands.transition(from, gpu::kShaderRead);
    commands.beginRendering({{.image = &to, .load = step == Step::Up ? gpu::Load::Keep : gpu::Load::Discard}});
    commands.bind(spec, {gpu::sampled(from, gpu::Filter::Bilinear)});
    commands.push((step == Step::Up ? 0.6F : 1.0F) / vec2(from.size()));
    commands.draw(3);
    commands.endRendering();
}

} // namespace froblins::render
