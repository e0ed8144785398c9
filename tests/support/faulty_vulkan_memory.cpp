// Faults of memory:
//   fill-memory   fails every allocation
//   misuse        makes one invalid call, at the next allocation
//   integrated    poses as an integrated GPU, with a nearly full local heap of 256 MiB and a shared heap of 2 GiB
//   watch-memory  reports "peak BYTES" whenever more is allocated than ever before
#include <map>

#include "tests/support/faulty_vulkan.hpp"

namespace {

constexpr VkDeviceSize kFreeLocalBytes = 8U << 20U;
constexpr std::uint32_t kLocalType = 0;
constexpr std::uint32_t kBothTypes = 3;

VkDeviceSize localBytes = 0;

std::map<VkDeviceMemory, VkDeviceSize> allocations;
VkDeviceSize allocatedBytes = 0;
VkDeviceSize peakBytes = 0;

void noteAllocation(VkDeviceMemory memory, VkDeviceSize bytes) {
    allocations[memory] = bytes;
    allocatedBytes += bytes;
    if (allocatedBytes > peakBytes && faulty::isAskedTo("watch-memory")) {
        peakBytes = allocatedBytes;
        faulty::report("peak " + std::to_string(peakBytes));
    }
}

bool isIntegrated() {
    return faulty::isAskedTo("integrated");
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void vkGetPhysicalDeviceProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties* properties) {
    REAL(vkGetPhysicalDeviceProperties)(device, properties);
    if (isIntegrated()) {
        properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    }
}

void vkGetPhysicalDeviceFeatures(VkPhysicalDevice device, VkPhysicalDeviceFeatures* features) {
    REAL(vkGetPhysicalDeviceFeatures)(device, features);
    if (isIntegrated()) {
        features->samplerAnisotropy = VK_FALSE; // as under --assume-gpu: lavapipe's is far too slow
    }
}

void vkGetPhysicalDeviceMemoryProperties(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties* memory) {
    REAL(vkGetPhysicalDeviceMemoryProperties)(device, memory);
    if (isIntegrated()) {
        *memory = {.memoryTypeCount = 2,
                   .memoryTypes = {{VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0},
                                   {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, 1}},
                   .memoryHeapCount = 2,
                   .memoryHeaps = {{256U << 20U, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}, {2048U << 20U, 0}}};
    }
}

void vkGetBufferMemoryRequirements(VkDevice device, VkBuffer buffer, VkMemoryRequirements* needs) {
    REAL(vkGetBufferMemoryRequirements)(device, buffer, needs);
    needs->memoryTypeBits = isIntegrated() ? kBothTypes : needs->memoryTypeBits;
}

void vkGetImageMemoryRequirements(VkDevice device, VkImage image, VkMemoryRequirements* needs) {
    REAL(vkGetImageMemoryRequirements)(device, image, needs);
    needs->memoryTypeBits = isIntegrated() ? kBothTypes : needs->memoryTypeBits;
}

VkResult vkAllocateMemory(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* callbacks,
                          VkDeviceMemory* memory) {
    if (unlink("misuse") == 0) {
        const VkFenceCreateInfo wrongType{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        VkFence fence = VK_NULL_HANDLE;
        vkCreateFence(device, &wrongType, nullptr, &fence);
        vkDestroyFence(device, fence, nullptr);
    }
    if (faulty::isAskedTo("fill-memory")) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    VkMemoryAllocateInfo passed = *info;
    if (isIntegrated()) {
        if (info->memoryTypeIndex == kLocalType) {
            if (localBytes + info->allocationSize > kFreeLocalBytes) {
                faulty::report("the local heap is full");
                return VK_ERROR_OUT_OF_DEVICE_MEMORY;
            }
            localBytes += info->allocationSize;
        }
        passed.memoryTypeIndex = 0; // a software driver's only type
    }
    const VkResult result = REAL(vkAllocateMemory)(device, &passed, callbacks, memory);
    if (result == VK_SUCCESS) {
        noteAllocation(*memory, info->allocationSize);
    }
    return result;
}

void vkFreeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* callbacks) {
    allocatedBytes -= allocations[memory];
    allocations.erase(memory);
    REAL(vkFreeMemory)(device, memory, callbacks);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
