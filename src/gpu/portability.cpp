#include "gpu/portability.hpp"

#include "gpu/instance.hpp"

namespace froblins::gpu {

std::optional<PortabilityFeatures> queryPortability(VkPhysicalDevice device) {
    if (!hasExtension(enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, device, nullptr),
                      VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) {
        return std::nullopt;
    }
    PortabilityFeatures portability{.sType = kPortabilityFeaturesType};
    VkPhysicalDeviceFeatures2 features{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = &portability};
    vkGetPhysicalDeviceFeatures2(device, &features);
    return portability;
}

} // namespace froblins::gpu
