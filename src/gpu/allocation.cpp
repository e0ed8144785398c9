#include "gpu/allocation.hpp"

#include <algorithm>

namespace froblins::gpu {
namespace {

/// Types with any other property, such as protected or lazily allocated ones, need features that are not enabled.
constexpr VkMemoryPropertyFlags kOrdinaryProperties =
    VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT |
    VK_MEMORY_PROPERTY_HOST_CACHED_BIT;

VkDeviceMemory allocate(const Device& device, const VkMemoryRequirements& needs, Memory memory,
                        std::string_view action) {
    for (const std::uint32_t type : suitableMemoryTypes(device.adapter(), needs, memory)) {
        const VkMemoryAllocateInfo info{
            .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size, .memoryTypeIndex = type};
        VkDeviceMemory allocated = VK_NULL_HANDLE;
        const VkResult result = vkAllocateMemory(device.handle(), &info, nullptr, &allocated);
        if (result != VK_ERROR_OUT_OF_DEVICE_MEMORY) {
            check(result, action);
            return allocated;
        }
    }
    throw VulkanError(VK_ERROR_OUT_OF_DEVICE_MEMORY, action);
}

} // namespace

std::vector<std::uint32_t> suitableMemoryTypes(const Adapter& adapter, const VkMemoryRequirements& needs,
                                               Memory memory) {
    constexpr VkMemoryPropertyFlags kMapped =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    const VkMemoryPropertyFlags required = memory == Memory::Device ? 0U : kMapped;
    VkMemoryPropertyFlags preferred = 0;
    if (memory == Memory::Device) {
        preferred = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    } else if (memory == Memory::Readback) {
        preferred = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    }
    std::vector<std::uint32_t> types;
    for (std::uint32_t index = 0; index < adapter.memory.memoryTypeCount; ++index) {
        const VkMemoryType& type = adapter.memory.memoryTypes[index];
        if ((needs.memoryTypeBits >> index & 1U) != 0 && (type.propertyFlags & required) == required &&
            (type.propertyFlags & ~kOrdinaryProperties) == 0 &&
            needs.size <= adapter.memory.memoryHeaps[type.heapIndex].size) {
            types.push_back(index);
        }
    }
    // Drivers list faster types first, so their order is kept otherwise.
    std::ranges::stable_partition(types, [&](std::uint32_t index) {
        return (adapter.memory.memoryTypes[index].propertyFlags & preferred) == preferred;
    });
    return types;
}

Allocation::Allocation(Device& device, const VkMemoryRequirements& needs, Memory memory, std::string_view name) {
    const std::string action = fmt::format("allocating {} KiB for {}", needs.size / 1024, name);
    if (device.memoryLimit_ != 0 && device.memoryInUse_ + needs.size > device.memoryLimit_) {
        throw VulkanError(VK_ERROR_OUT_OF_DEVICE_MEMORY, action);
    }
    memory_ = {device.handle(), allocate(device, needs, memory, action)};
    if (memory != Memory::Device) {
        check(vkMapMemory(device.handle(), memory_.get(), 0, VK_WHOLE_SIZE, 0, &mapped_), action);
    }
    device_ = &device;
    bytes_ = needs.size;
    device.memoryInUse_ += bytes_;
}

Allocation& Allocation::operator=(Allocation&& other) noexcept {
    std::swap(device_, other.device_);
    std::swap(memory_, other.memory_);
    std::swap(bytes_, other.bytes_);
    std::swap(mapped_, other.mapped_);
    return *this;
}

Allocation::~Allocation() {
    if (device_ != nullptr) {
        device_->memoryInUse_ -= bytes_;
    }
}

} // namespace froblins::gpu
