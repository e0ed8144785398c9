#pragma once

#include <cstddef>

#include "gpu/device.hpp"

namespace froblins::gpu {

enum class Memory : std::uint8_t {
    Device,   ///< Fastest for the GPU; filled through copies
    Upload,   ///< Mapped and coherent, for the CPU to write
    Readback, ///< Mapped, coherent and cached where possible, for the CPU to read
};

/// The memory of one buffer or image. The program has a few hundred, well under Vulkan's 4,096, so none is shared.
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
