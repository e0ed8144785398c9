#pragma once

#include "gpu/vulkan.hpp"

namespace froblins::gpu {

/// A way of touching memory: one side of a barrier. Combine them with |.
struct Use {
    VkPipelineStageFlags2 stages = VK_PIPELINE_STAGE_2_NONE;
    VkAccessFlags2 access = VK_ACCESS_2_NONE;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED; ///< For images only

    bool operator==(const Use&) const = default;
};

constexpr Use operator|(Use a, Use b) {
    return {a.stages | b.stages, a.access | b.access, a.layout == b.layout ? a.layout : VK_IMAGE_LAYOUT_GENERAL};
}

/// Reads and writes of storage buffers and storage images.
inline constexpr Use kCompute{VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                              VK_ACCESS_2_SHADER_READ_BIT | VK_ACCESS_2_SHADER_WRITE_BIT | VK_ACCESS_2_UNIFORM_READ_BIT,
                              VK_IMAGE_LAYOUT_GENERAL};
/// The same in a fragment shader.
inline constexpr Use kFragmentStorage{VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT, kCompute.access, kCompute.layout};
/// Reads by any shader: uniforms, storage buffers and sampled images.
inline constexpr Use kShaderRead{VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                                 VK_ACCESS_2_SHADER_READ_BIT | VK_ACCESS_2_UNIFORM_READ_BIT,
                                 VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
/// Reads of a storage image by any shader.
inline constexpr Use kStorageRead{kShaderRead.stages, VK_ACCESS_2_SHADER_READ_BIT, VK_IMAGE_LAYOUT_GENERAL};
inline constexpr Use kVertexInput{VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT,
                                  VK_ACCESS_2_INDEX_READ_BIT | VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT};
inline constexpr Use kIndirect{VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT, VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT};
inline constexpr Use kTransferRead{VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT,
                                   VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
/// Copies, blits, clears, Commands::fill() and Commands::update().
inline constexpr Use kTransferWrite{VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                    VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
inline constexpr Use kColorTarget{VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                                  VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
                                  VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
inline constexpr Use kDepthTarget{
    VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,
    VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
    VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
/// Its stage is the one at which Commands::submit() waits for a swapchain image and signals that it is drawn.
inline constexpr Use kPresent{VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, VK_ACCESS_2_NONE, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR};
inline constexpr Use kAnything{VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                               VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT, VK_IMAGE_LAYOUT_GENERAL};

/// All that a draw can read from a buffer.
inline constexpr Use kDrawInput = kShaderRead | kVertexInput | kIndirect;

} // namespace froblins::gpu
