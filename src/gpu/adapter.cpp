#include "gpu/adapter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"

namespace froblins::gpu {
namespace {

/// Far above Vulkan's minimum of 4, and far below what any desktop driver offers.
constexpr std::uint32_t kStorageBuffersPerStage = 16;
constexpr std::uint32_t kStorageImagesPerStage = 8;

bool findQueueFamily(Adapter& adapter, VkSurfaceKHR surface) {
    constexpr VkQueueFlags kNeeded = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, adapter.handle);
    for (std::uint32_t family = 0; family < families.size(); ++family) {
        VkBool32 presents = VK_TRUE;
        if (surface != VK_NULL_HANDLE) {
            check(vkGetPhysicalDeviceSurfaceSupportKHR(adapter.handle, family, surface, &presents), "listing devices");
        }
        if ((families[family].queueFlags & kNeeded) == kNeeded && presents == VK_TRUE) {
            adapter.queueFamily = family;
            adapter.timestampBits = families[family].timestampValidBits;
            return true;
        }
    }
    return false;
}

std::string driverOf(VkPhysicalDevice handle) {
    VkPhysicalDeviceDriverProperties driver{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 properties{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &driver};
    vkGetPhysicalDeviceProperties2(handle, &properties);
    return std::string(trimmed(std::string(driver.driverName) + ' ' + driver.driverInfo));
}

bool hasLongAtomics(const Adapter& adapter) {
    VkPhysicalDeviceVulkan12Features features12{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    VkPhysicalDeviceFeatures2 features{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = &features12};
    vkGetPhysicalDeviceFeatures2(adapter.handle, &features);
    return features12.shaderBufferInt64Atomics == VK_TRUE && adapter.features.shaderInt64 == VK_TRUE &&
           adapter.features.fragmentStoresAndAtomics == VK_TRUE;
}

Adapter describe(VkPhysicalDevice handle, VkSurfaceKHR surface) {
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(handle, &properties);
    Adapter adapter{
        .handle = handle, .name = properties.deviceName, .type = properties.deviceType, .limits = properties.limits};
    vkGetPhysicalDeviceFeatures(handle, &adapter.features);
    vkGetPhysicalDeviceMemoryProperties(handle, &adapter.memory);
    if (properties.apiVersion >= VK_API_VERSION_1_2) {
        adapter.driver = driverOf(handle);
        adapter.portability = queryPortability(handle);
        adapter.hasLongAtomics = hasLongAtomics(adapter);
    }
    adapter.sharesHostMemory = adapter.type == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;

    const auto note = [](std::vector<std::string>& list, bool present, const char* what) {
        if (!present) {
            list.emplace_back(what);
        }
    };
    const VkPhysicalDeviceFeatures& features = adapter.features;
    note(adapter.missing, properties.apiVersion >= VK_API_VERSION_1_3, "Vulkan 1.3");
    note(adapter.missing, findQueueFamily(adapter, surface),
         surface == VK_NULL_HANDLE ? "a graphics and compute queue" : "a queue that can draw to this window");
    note(adapter.missing, features.drawIndirectFirstInstance == VK_TRUE, "indirect draws with a first instance");
    note(adapter.missing, features.depthClamp == VK_TRUE, "depth clamping");
    note(adapter.missing, features.shaderStorageImageExtendedFormats == VK_TRUE, "extended storage image formats");
    note(adapter.missing, adapter.limits.maxPerStageDescriptorStorageBuffers >= kStorageBuffersPerStage,
         "16 storage buffers a shader");
    note(adapter.missing, adapter.limits.maxPerStageDescriptorStorageImages >= kStorageImagesPerStage,
         "8 storage images a shader");
    note(adapter.missing, adapter.supports(VK_FORMAT_R16_UNORM, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT),
         "filtered 16-bit textures");
    note(adapter.missing, !adapter.portability || adapter.portability->mutableComparisonSamplers == VK_TRUE,
         "comparison samplers for shadow maps (mutableComparisonSamplers)");
    note(adapter.lacks, !adapter.portability, "full Vulkan (on a portability driver, tess defaults to instanced)");
    note(adapter.lacks, adapter.hasTessellation(), "tessellation shaders (tessellation is instanced)");
    note(adapter.lacks, adapter.hasLongAtomics, "64-bit atomics (raster is hardware)");
    note(adapter.lacks, features.fillModeNonSolid == VK_TRUE, "line fill (the wireframe view is solid)");
    note(adapter.lacks, features.pipelineStatisticsQuery == VK_TRUE, "pipeline statistics (only tests use them)");
    note(adapter.lacks, adapter.timestampBits > 0, "timestamps (GPU times read 0)");
    return adapter;
}

int preference(const Adapter& adapter) {
    if (!adapter.missing.empty()) {
        return 0;
    }
    switch (adapter.type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 4;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 3;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return 1;
    default:
        return 2;
    }
}

const Adapter& findChoice(const std::vector<Adapter>& adapters, std::string_view choice) {
    std::vector<std::string> names;
    for (std::size_t index = 0; index < adapters.size(); ++index) {
        if (choice == std::to_string(index)) {
            return adapters[index];
        }
        names.push_back(fmt::format("{}: {}", index, adapters[index].name));
    }
    // A lone digit is an index: it must not match a model number by accident.
    const bool isIndex = choice.size() == 1 && choice[0] >= '0' && choice[0] <= '9';
    const auto named = std::ranges::find_if(adapters, [&](const Adapter& adapter) {
        return lowerCase(adapter.name).find(lowerCase(choice)) != std::string::npos;
    });
    if (isIndex || named == adapters.end()) {
        throw InputError("no Vulkan device is \"{}\"; there is {}", choice, quotedList(names));
    }
    return *named;
}

} // namespace

bool Adapter::supports(VkFormat format, VkFormatFeatureFlags needs) const {
    VkFormatProperties properties{};
    vkGetPhysicalDeviceFormatProperties(handle, format, &properties);
    return (properties.optimalTilingFeatures & needs) == needs;
}

VkDeviceSize Adapter::usableMemoryBytes() const {
    // Heaps of one kind are not added up, since a small one is often a window onto a large one.
    VkDeviceSize local = 0;
    VkDeviceSize shared = 0;
    for (const VkMemoryHeap& heap : std::span(memory.memoryHeaps, memory.memoryHeapCount)) {
        VkDeviceSize& largest = (heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0 ? local : shared;
        largest = std::max(largest, heap.size);
    }
    return sharesHostMemory ? local + shared : local;
}

std::vector<Adapter> listAdapters(const Instance& instance, VkSurfaceKHR surface) {
    std::vector<Adapter> adapters;
    for (VkPhysicalDevice handle : enumerate<VkPhysicalDevice>(vkEnumeratePhysicalDevices, instance.handle())) {
        adapters.push_back(describe(handle, surface));
    }
    return adapters;
}

Adapter chooseAdapter(const std::vector<Adapter>& adapters, std::string_view choice) {
    if (adapters.empty()) {
        throw VulkanError(VK_ERROR_INCOMPATIBLE_DRIVER, "listing devices");
    }
    const Adapter& adapter =
        choice.empty() ? *std::ranges::max_element(adapters, {}, preference) : findChoice(adapters, choice);
    if (!adapter.missing.empty()) {
        throw Error("{} cannot run the demo: it lacks {}", adapter.name, fmt::join(adapter.missing, ", "));
    }
    return adapter;
}

} // namespace froblins::gpu
