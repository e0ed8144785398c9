#include "gpu/table.hpp"

#include <algorithm>

#include "gpu/blocking.hpp"

namespace froblins::gpu {

ImageSpec tableSpec(VkFormat format, std::size_t texels, std::uint32_t layers) {
    const auto rows = static_cast<std::uint32_t>(divideRoundingUp<std::size_t>(texels, shared::kTableWidth));
    return {.format = format,
            .size = {shared::kTableWidth, std::max(rows, 1U)},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT,
            .layers = layers};
}

Image makeTable(Device& device, std::string_view name, VkFormat format, std::size_t texels, std::uint32_t layers) {
    Image table(device, name, tableSpec(format, texels, layers));
    runNow(device, [&](Commands& commands) {
        commands.clear(table, vec4(0.0F));
        commands.transition(table, kCompute);
    });
    return table;
}

Image uploadTable(Device& device, std::string_view name, std::span<const std::byte> bytes) {
    const ImageSpec spec = tableSpec(VK_FORMAT_R32G32B32A32_UINT, divideRoundingUp(bytes.size(), sizeof(uvec4)));
    std::vector<std::byte> padded(sizeof(uvec4) * spec.size.x * spec.size.y);
    std::ranges::copy(bytes, padded.begin());
    return uploadImage(device, name, spec, padded);
}

} // namespace froblins::gpu
