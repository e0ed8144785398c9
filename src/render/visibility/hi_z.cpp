#include "render/visibility/hi_z.hpp"

#include <bit>

#include "render/frame/full_screen.hpp"
#include "render_shaders.hpp"
#include "shaders/render/visibility/hi_z.h"

namespace froblins::render {

namespace {

bool needsPyramid(const Settings& settings) {
    return settings.view != View::Cracks && (settings.culling == Culling::Occlusion || settings.view == View::HiZ);
}

} // namespace

HiZ::HiZ(gpu::Device& device) : device_(device) {}

void HiZ::fit(const FrameContext& context) {
    const uvec2 cells = needsPyramid(context.settings)
                            ? divideRoundingUp(context.camera.size, uvec2(shared::kHiZCellPixels))
                            : uvec2(1);
    // Vulkan rounds a level's size down, and an odd last cell needs it rounded up: powers of two do neither.
    const uvec2 size(std::bit_ceil(cells.x), std::bit_ceil(cells.y));
    if (pyramid_.handle() == VK_NULL_HANDLE || pyramid_.size() != size) {
        device_.waitIdle();
        // The culler reads several cells a side, so it needs no smaller level.
        pyramid_ = {device_,
                    "Hi-Z pyramid",
                    {.format = VK_FORMAT_R32_SFLOAT,
                     .size = size,
                     .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT,
                     .levels = gpu::fullLevelCount(glm::max(size / 4U, 1U))}};
    }
}

HiZPyramid HiZ::record(gpu::Commands& commands, const FrameContext& context, const gpu::Image& depth,
                       const gpu::Buffer& visibility) {
    fit(context);
    if (needsPyramid(context.settings)) {
        build(commands, context, depth, visibility);
    }
    commands.transition(pyramid_, gpu::kShaderRead);
    return {pyramid_, context.settings.culling == Culling::Occlusion};
}

HiZPyramid HiZ::unused(gpu::Commands& commands, const FrameContext& context) {
    fit(context);
    commands.transition(pyramid_, gpu::kShaderRead);
    return {pyramid_, false};
}

void HiZ::build(gpu::Commands& commands, const FrameContext& context, const gpu::Image& depth,
                const gpu::Buffer& visibility) {
    commands.beginPass("hiz");
    uvec2 cells = divideRoundingUp(depth.size(), uvec2(shared::kHiZCellPixels));
    commands.transition(depth, gpu::kShaderRead);
    commands.transition(pyramid_, gpu::kCompute, gpu::Load::Discard);

    const bool multisampled = depth.spec().samples > 1;
    commands.bind(multisampled ? shaders::render::hi_z_base_msaa_comp : shaders::render::hi_z_base_comp,
                  context.constants, {gpu::sampled(depth), gpu::storage(pyramid_), visibility}, context.frameSet);
    commands.dispatch(cells.x, cells.y);
    for (std::uint32_t level = 1; level < pyramid_.spec().levels; ++level) {
        commands.barrier(gpu::kCompute, gpu::kCompute);
        commands.bind(
            shaders::render::hi_z_reduce_comp, {},
            {gpu::sampled(pyramid_, gpu::Filter::Nearest, gpu::Wrap::Clamp, level - 1), gpu::storage(pyramid_, level)});
        commands.push(ivec2(cells));
        cells = divideRoundingUp(cells, uvec2(2));
        commands.dispatch(cells.x, cells.y);
    }
}

void showHiZ(gpu::Commands& commands, const FrameContext& context, HiZPyramid pyramid, const gpu::Image& picture) {
    drawFullScreen(commands, picture,
                   {.fragment = shaders::render::hi_z_view_frag,
                    .inputs = {gpu::sampled(pyramid.image)},
                    .frameSet = context.frameSet});
}

} // namespace froblins::render
