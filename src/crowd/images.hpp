#pragma once

#include <cstdint>

#include "gpu/commands.hpp"

/// The crowd keeps its grids in images and its lists in gpu tables. Both stay transitioned to gpu::kCompute.
namespace froblins::crowd {

inline gpu::ImageSpec gridSpec(VkFormat format, ivec2 size, std::uint32_t layers = 0) {
    return {format, uvec2(size), VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_SAMPLED_BIT, 1, layers};
}

/// An image of zeros.
gpu::Image makeImage(gpu::Device& device, std::string_view name, const gpu::ImageSpec& spec);

/// Replaces one layer, and waits for it.
void replaceLayer(const gpu::Image& image, std::uint32_t layer, std::span<const std::byte> texels);

/// Separates two compute dispatches of which the second needs the first.
inline void computeBarrier(gpu::Commands& commands) {
    commands.barrier(gpu::kCompute, gpu::kCompute);
}

} // namespace froblins::crowd
