#include "gpu/allocation.hpp"

namespace froblins::gpu {
namespace {

std::uint32_t findMemoryType(const Adapter& adapter, std::uint32_t allowedTypes, Memory memory) {
    constexpr VkMemoryPropertyFlags kMapped =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    const VkMemoryPropertyFlags required = memory == Memory::Device ? 0U : kMapped;
    VkMemoryPropertyFlags preferred = required;
    if (memory == Memory::Device) {
        preferred |= VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    } else if (memory == Memory::Readback) {
        preferred |= VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    }
    for (const VkMemoryPropertyFlags flags : {preferred, required}) {
        for (std::uint32_t type = 0; type < adapter.memory.memoryTypeCount; ++type) {
            if ((allowedTypes >> type & 1U) != 0 && (adapter.memory.memoryTypes[type].propertyFlags & flags) == flags) {
                return type;
            }
        }
    }
    throw Error("{} offers no suitable type of memory", adapter.name);
}

} // namespace

Allocation::Allocation(Device& device, const VkMemoryRequirements& needs, Memory memory, std::string_view name) {
    const std::string action = fmt::format("allocating {} KiB for {}", needs.size / 1024, name);
    if (device.memoryLimit_ != 0 && device.memoryInUse_ + needs.size > device.memoryLimit_) {
        throw VulkanError(VK_ERROR_OUT_OF_DEVICE_MEMORY, action);
    }
    const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                    .allocationSize = needs.size,
                                    .memoryTypeIndex = findMemoryType(device.adapter(), needs.memoryTypeBits, memory)};
    memory_ = {device.handle(), vkAllocateMemory, info, action};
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
