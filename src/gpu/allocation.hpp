#pragma once

#include <cstddef>
#include <vector>

#include "gpu/device.hpp"

namespace froblins::gpu {

enum class Memory : std::uint8_t {
    Device,   ///< Fastest for the GPU; filled through copies
    Upload,   ///< Mapped and coherent, for the CPU to write
    Readback, ///< Mapped, coherent and cached where possible, for the CPU to read
};

/// The memory types that can hold a resource, best first.
std::vector<std::uint32_t> suitableMemoryTypes(const Adapter& adapter, const VkMemoryRequirements& needs,
                                               Memory memory);

/// The memory of one buffer or image. The program has a few hundred, well under Vulkan's 4,096, so none is shared.
/// When the best type of memory is full, it takes the next.
class Allocation {
public:
    Allocation() = default;
    Allocation(Device& device, const VkMemoryRequirements& needs, Memory memory, std::string_view name);
    Allocation(Allocation&& other) noexcept { *this = std::move(other); }
    Allocation& operator=(Allocation&& other) noexcept;
    ~Allocation();

    VkDeviceMemory handle() const { return memory_.get(); }
    std::byte* mapped() const { return static_cast<std::byte*>(mapped_); }

private:
    Device* device_ = nullptr;
    Owned<VkDeviceMemory, vkFreeMemory> memory_;
    VkDeviceSize bytes_ = 0;
    void* mapped_ = nullptr;
};

} // namespace froblins::gpu
