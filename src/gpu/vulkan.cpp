#include "gpu/vulkan.hpp"

#include <string>

namespace froblins::gpu {
namespace {

std::string explain(VkResult result) {
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
        return "the system ran out of memory; try fewer agents or a smaller picture";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        return "the GPU ran out of memory; try fewer agents, a smaller picture or a lower quality";
    case VK_ERROR_DEVICE_LOST:
        return "the Vulkan device was lost: its driver crashed or was reset, or a frame took too long";
    case VK_ERROR_SURFACE_LOST_KHR:
        return "the window's surface was lost";
    case VK_ERROR_INCOMPATIBLE_DRIVER:
        return "no Vulkan device was found; install your GPU's Vulkan driver, or mesa-vulkan-drivers";
    default:
        return fmt::format("Vulkan failed with error {}", static_cast<int>(result));
    }
}

} // namespace

VulkanError::VulkanError(VkResult result, std::string_view action)
    : Error("{} (while {})", explain(result), action), result_(result) {}

} // namespace froblins::gpu
