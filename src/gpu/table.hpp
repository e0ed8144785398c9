#pragma once

#include <span>

#include "gpu/image.hpp"
#include "shaders/gpu/table.h"

/// Storage images that shaders index as long arrays; shaders/gpu/table.h says why.
namespace froblins::gpu {

/// Room for at least `texels` in each layer, in whole rows.
ImageSpec tableSpec(VkFormat format, std::size_t texels, std::uint32_t layers = 0);

/// A table of zeros, transitioned to kCompute. Waits for the device.
Image makeTable(Device& device, std::string_view name, VkFormat format, std::size_t texels, std::uint32_t layers = 0);

/// A table of uvec4 texels that holds a copy of `bytes`, transitioned to kStorageRead. Waits for the device.
Image uploadTable(Device& device, std::string_view name, std::span<const std::byte> bytes);

} // namespace froblins::gpu
