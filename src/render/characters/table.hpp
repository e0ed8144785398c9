#pragma once

#include <span>

#include "gpu/image.hpp"

/// Images that shaders index as long arrays of 16-byte texels; see kTableWidth.
namespace froblins::render {

/// For compute shaders to fill.
gpu::Image makeTable(gpu::Device& device, std::string_view name, std::uint32_t texels);

gpu::Image uploadTable(gpu::Device& device, std::string_view name, std::span<const std::byte> bytes);

} // namespace froblins::render
