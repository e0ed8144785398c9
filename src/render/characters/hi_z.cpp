#include "render/characters/hi_z.hpp"

#include <bit>

#include "gpu/pipeline_cache.hpp"
#include "render_shaders.hpp"
#include "shaders/render/characters/hi_z.h"

namespace froblins::render {

HiZ::HiZ(gpu::Device& device) : device_(device) {
    fit({1, 1});
}

void HiZ::fit(uvec2 cells) {
    // Vulkan rounds a level's size down, and an odd last cell needs it rounded up: powers of two do neither.
    const uvec2 size(std::bit_ceil(cells.x), std::bit_ceil(cells.y));
    if (pyramid_.handle() == VK_NULL_HANDLE || pyramid_.size() != size) {
        device_.waitIdle();
        // The culler reads up to four cells a side, so it needs no smaller level.
        pyramid_ = {device_,
                    "Hi-Z pyramid",
                    {.format = VK_FORMAT_R32_SFLOAT,
                     .size = size,
                     .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT,
                     .levels = gpu::fullLevelCount(glm::max(size / 4U, 1U))}};
    }
}

void HiZ::build(Recorder& recorder, const gpu::Image& depth) {
    gpu::Commands& commands = recorder.commands;
    uvec2 cells = divideRoundingUp(depth.size(), uvec2(shared::kHiZCellPixels));
    fit(cells);
    commands.transition(depth, gpu::kShaderRead);
    commands.transition(pyramid_, gpu::kCompute, gpu::Load::Discard);

    const bool multisampled = depth.spec().samples > 1;
    commands.bind(
        device_.pipelines().get(multisampled ? shaders::render::hi_z_base_msaa_comp : shaders::render::hi_z_base_comp),
        {gpu::sampled(depth), gpu::storage(pyramid_)});
    commands.push(1.0F / vec2(depth.size()));
    commands.dispatch(cells.x, cells.y);
    for (std::uint32_t level = 1; level < pyramid_.spec().levels; ++level) {
        commands.barrier(gpu::kCompute, gpu::kCompute);
        commands.bind(
            device_.pipelines().get(shaders::render::hi_z_reduce_comp),
            {gpu::sampled(pyramid_, gpu::Filter::Nearest, gpu::Wrap::Clamp, level - 1), gpu::storage(pyramid_, level)});
        commands.push(ivec2(cells));
        cells = divideRoundingUp(cells, uvec2(2));
        commands.dispatch(cells.x, cells.y);
    }
    offer(recorder);
}

void HiZ::offer(Recorder& recorder) const {
    recorder.commands.transition(pyramid_, gpu::kShaderRead);
    recorder.offer(shared::kBindHiZ, gpu::sampled(pyramid_));
}

} // namespace froblins::render
