#pragma once

#include <optional>

#include "gpu/vulkan.hpp"

// This needs the core header first.
#include <vulkan/vulkan_beta.h>

/// VK_KHR_portability_subset, which a driver layered on another API, such as MoltenVK, uses to list what it lacks.
/// Of its optional features the program needs only mutableComparisonSamplers.
namespace froblins::gpu {

using PortabilityFeatures = VkPhysicalDevicePortabilitySubsetFeaturesKHR;

/// The core header declares this value only when every provisional extension is switched on.
inline constexpr auto kPortabilityFeaturesType = static_cast<VkStructureType>(1000163000);

/// Nothing for a device that implements all of Vulkan.
std::optional<PortabilityFeatures> queryPortability(VkPhysicalDevice device);

} // namespace froblins::gpu
