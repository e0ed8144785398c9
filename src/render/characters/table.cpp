#include "render/characters/table.hpp"

#include <algorithm>

#include "gpu/blocking.hpp"
#include "shaders/render/characters/characters.h"

namespace froblins::render {
namespace {

gpu::ImageSpec tableSpec(std::size_t texels) {
    const auto rows = static_cast<std::uint32_t>(divideRoundingUp<std::size_t>(texels, shared::kTableWidth));
    return {.format = VK_FORMAT_R32G32B32A32_UINT,
            .size = {shared::kTableWidth, std::max(rows, 1U)},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT};
}

} // namespace

gpu::Image makeTable(gpu::Device& device, std::string_view name, std::uint32_t texels) {
    return {device, name, tableSpec(texels)};
}

gpu::Image uploadTable(gpu::Device& device, std::string_view name, std::span<const std::byte> bytes) {
    const gpu::ImageSpec spec = tableSpec(bytes.size() / sizeof(uvec4));
    std::vector<std::byte> padded(sizeof(uvec4) * spec.size.x * spec.size.y);
    std::ranges::copy(bytes, padded.begin());
    return gpu::uploadImage(device, name, spec, padded);
}

} // namespace froblins::render
