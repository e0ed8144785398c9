#include "render/frame/scene_targets.hpp"

namespace froblins::render {
namespace {

constexpr VkFormat kHdrFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
constexpr VkFormat kDepthFormat = VK_FORMAT_D32_SFLOAT;
constexpr VkImageUsageFlags kColorUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
constexpr VkImageUsageFlags kDepthUsage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;

} // namespace

SceneTargets::Specs SceneTargets::specsFor(uvec2 size, const Settings& settings) {
    // Cracks are counted in the output's own pixels.
    const float scale = settings.view == View::Cracks ? 1.0F : settings.renderScale;
    const uvec2 scaled = glm::max(uvec2(glm::round(vec2(size) * scale)), 1U);
    return {.depth = {.format = kDepthFormat, .size = scaled, .usage = kDepthUsage, .samples = settings.msaa},
            .samples = {.format = kHdrFormat, .size = scaled, .usage = kColorUsage, .samples = settings.msaa},
            .hdrColor = {.format = kHdrFormat, .size = scaled, .usage = kColorUsage},
            .output = {.format = VK_FORMAT_R8G8B8A8_UNORM, .size = size, .usage = kColorUsage}};
}

void SceneTargets::fit(gpu::Device& device, uvec2 size, const Settings& settings) {
    const Specs specs = specsFor(size, settings);
    if (output_.handle() != VK_NULL_HANDLE && output_.size() == size && depth_.size() == specs.depth.size &&
        depth_.spec().samples == settings.msaa) {
        return;
    }
    device.waitIdle();
    for (gpu::Image* image : {&samples_, &depth_, &hdrColor_, &output_}) {
        *image = {};
    }
    depth_ = {device, "scene depth", specs.depth};
    if (isMultisampled()) {
        samples_ = {device, "scene samples", specs.samples};
    }
    hdrColor_ = {device, "HDR colour", specs.hdrColor};
    output_ = {device, "output", specs.output};
}

gpu::TargetFormats SceneTargets::formats() const {
    return {{kHdrFormat}, kDepthFormat, depth_.spec().samples};
}

void SceneTargets::begin(gpu::Commands& commands) const {
    // The frame covers every pixel, so a CPU is spared the clear. On a GPU it is free.
    const gpu::Load load = commands.device().adapter().isCpu() ? gpu::Load::Discard : gpu::Load::Clear;
    commands.beginRendering({{.image = isMultisampled() ? &samples_ : &hdrColor_, .load = load}},
                            {.image = &depth_, .load = gpu::Load::Clear});
}

void SceneTargets::resume(gpu::Commands& commands) const {
    const gpu::Attachment color = isMultisampled()
                                      ? gpu::Attachment{.image = &samples_, .resolve = &hdrColor_, .store = false}
                                      : gpu::Attachment{.image = &hdrColor_};
    commands.beginRendering({color}, {.image = &depth_});
}

} // namespace froblins::render
