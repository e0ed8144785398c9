#include "render/frame/scene_targets.hpp"

#include "render/frame/raster_limits.hpp"
#include "shaders/render/frame/visibility_buffer.h"

namespace froblins::render {
namespace {

constexpr VkFormat kHdrFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
constexpr VkFormat kDepthFormat = VK_FORMAT_D32_SFLOAT;
constexpr VkImageUsageFlags kColorUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
constexpr VkImageUsageFlags kDepthUsage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;

std::uint32_t visibilitySamplesFor(const gpu::Adapter& adapter, const gpu::ImageSpec& depth, const Settings& settings) {
    const uvec2 padded = divideRoundingUp(depth.size, uvec2(shared::kTileSide)) * shared::kTileSide;
    const std::uint64_t samples = std::uint64_t{padded.x} * padded.y * depth.samples;
    const bool fits = std::max(padded.x, padded.y) <= shared::kMaxVisibilitySide && samples <= kMostVisibilitySamples &&
                      samples * sizeof(std::uint64_t) <= adapter.limits.maxStorageBufferRange;
    // The compute rasteriser draws no lines.
    const bool isWanted = settings.raster == Raster::Hybrid && settings.view != View::Wireframe;
    return isWanted && fits && supportsHybridRaster(adapter) ? static_cast<std::uint32_t>(samples) : 0;
}

} // namespace

SceneTargets::Specs SceneTargets::specsFor(const gpu::Adapter& adapter, uvec2 size, const Settings& settings) {
    // Cracks are counted at the centres of the output's own pixels.
    const bool countsFaces = settings.view == View::Cracks;
    const uvec2 scaled = glm::max(uvec2(glm::round(vec2(size) * (countsFaces ? 1.0F : settings.renderScale))), 1U);
    const std::uint32_t samples = countsFaces ? 1 : settings.msaa;
    const gpu::ImageSpec depth{.format = kDepthFormat, .size = scaled, .usage = kDepthUsage, .samples = samples};
    return {.depth = depth,
            .samples = {.format = kHdrFormat, .size = scaled, .usage = kColorUsage, .samples = samples},
            .hdrColor = {.format = kHdrFormat, .size = scaled, .usage = kColorUsage},
            .output = {.format = VK_FORMAT_R8G8B8A8_UNORM, .size = size, .usage = kColorUsage},
            .visibilitySamples = visibilitySamplesFor(adapter, depth, settings)};
}

void SceneTargets::fit(gpu::Device& device, uvec2 size, const Settings& settings) {
    const Specs specs = specsFor(device.adapter(), size, settings);
    if (output_.handle() != VK_NULL_HANDLE && output_.size() == size && depth_.size() == specs.depth.size &&
        depth_.spec().samples == specs.depth.samples && visibilitySamples_ == specs.visibilitySamples) {
        return;
    }
    device.waitIdle();
    *this = {};
    depth_ = {device, "scene depth", specs.depth};
    if (isMultisampled()) {
        samples_ = {device, "scene samples", specs.samples};
    }
    visibility_ = {device,
                   "visibility buffer",
                   sizeof(std::uint64_t) * specs.visibilitySamples,
                   {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};
    visibilitySamples_ = specs.visibilitySamples;
    hdrColor_ = {device, "HDR colour", specs.hdrColor};
    output_ = {device, "output", specs.output};
}

gpu::TargetFormats SceneTargets::formats() const {
    return {{kHdrFormat}, kDepthFormat, depth_.spec().samples};
}

void SceneTargets::clearVisibility(gpu::Commands& commands) const {
    if (isHybrid()) {
        commands.fill(visibility_, 0);
        commands.barrier(gpu::kTransferWrite, gpu::kCompute | gpu::kFragmentStorage);
    }
}

void SceneTargets::begin(gpu::Commands& commands) const {
    // The frame covers every pixel, so a CPU is spared the clear. On a GPU it is free.
    const gpu::Load load = commands.device().adapter().isCpu() ? gpu::Load::Discard : gpu::Load::Clear;
    commands.beginRendering({{.image = &color(), .load = load}}, {.image = &depth_, .load = gpu::Load::Clear});
}

void SceneTargets::resume(gpu::Commands& commands) const {
    commands.beginRendering({{.image = &color()}}, {.image = &depth_});
}

void SceneTargets::finish(gpu::Commands& commands) const {
    const gpu::Image* resolve = isMultisampled() ? &hdrColor_ : nullptr;
    commands.beginRendering({{.image = &color(), .resolve = resolve, .store = !isMultisampled()}}, {.image = &depth_});
}

} // namespace froblins::render
