#include "render/renderer.hpp"

#include <cmath>

#include "render_shaders.hpp"
#include "shaders/render/frame.h"

namespace froblins::render {
namespace {

constexpr VkFormat kLightFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
constexpr VkFormat kDepthFormat = VK_FORMAT_D32_SFLOAT;
constexpr VkFormat kOutputFormat = VK_FORMAT_R8G8B8A8_UNORM;

} // namespace

Renderer::Renderer(gpu::Device& device, const content::World& world, const content::Character& character)
    : device_(device), sun_(world.sun), characters_(device, character),
      toneMap_(device, {.shaders = {&shaders::render::full_screen_vert, &shaders::render::tone_map_frag},
                        .targets = {.colors = {kOutputFormat}}}) {}

void Renderer::fitTargets(uvec2 size, std::uint32_t samples) {
    if (output_.handle() != VK_NULL_HANDLE && output_.size() == size && depth_.spec().samples == samples) {
        return;
    }
    device_.waitIdle();
    constexpr VkImageUsageFlags kColor = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
    constexpr VkImageUsageFlags kDepth = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
    samples_ = {device_, "scene samples", {.format = kLightFormat, .size = size, .usage = kColor, .samples = samples}};
    depth_ = {device_, "scene depth", {.format = kDepthFormat, .size = size, .usage = kDepth, .samples = samples}};
    light_ = {device_, "scene light", {.format = kLightFormat, .size = size, .usage = kColor}};
    output_ = {device_, "output", {.format = kOutputFormat, .size = size, .usage = kColor}};
}

void Renderer::record(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    fitTargets(size, frame.settings.msaa);
    const Camera camera(frame.camera, size);
    const float azimuth = glm::radians(sun_.azimuthDegrees);
    const float elevation = glm::radians(sun_.elevationDegrees);
    const shared::FrameUniforms uniforms{
        camera.clipFromWorld, camera.eye, static_cast<float>(frame.seconds),
        vec3(std::sin(azimuth) * std::cos(elevation), std::sin(elevation), std::cos(azimuth) * std::cos(elevation)),
        camera.pixelsPerMetre};
    const PassContext context{.frame = frame,
                              .camera = camera,
                              .shared = {commands.stage(gpu::bytesOf(uniforms))},
                              .constants = gpu::Constants(FIRST_PASS_CONSTANT),
                              .sceneTargets = {{kLightFormat}, kDepthFormat, frame.settings.msaa}};
    const bool multisampled = frame.settings.msaa > 1;
    const gpu::Image& color = multisampled ? samples_ : light_;

    characters_.prepare(commands, context);
    if (frame.settings.view == View::Cracks) {
        characters_.showCracks(commands, context, output_);
        return;
    }

    commands.beginPass("terrain");
    commands.beginRendering({{.image = &color, .load = gpu::Load::Clear, .clear = {0.2F, 0.25F, 0.3F, 1.0F}}},
                            {.image = &depth_, .load = gpu::Load::Clear});
    commands.endRendering();

    characters_.cullOccluded(commands, context, depth_);
    commands.beginRendering({{.image = &color, .resolve = multisampled ? &light_ : nullptr}}, {.image = &depth_});
    characters_.draw(commands, context);
    commands.endRendering();

    commands.beginPass("post");
    commands.prepare(light_, gpu::kShaderRead);
    commands.beginRendering({{.image = &output_, .load = gpu::Load::Discard}});
    commands.bind(toneMap_, {gpu::sampled(light_)});
    commands.draw(3);
    commands.endRendering();
    if (frame.settings.view == View::HiZ) {
        characters_.showHiZ(commands, output_);
    }
}

} // namespace froblins::render
