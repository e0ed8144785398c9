#pragma once

#include "gpu/allocation.hpp"

namespace froblins::gpu {

/// Part of a buffer.
struct BufferRange {
    VkBuffer handle = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;
};

struct BufferOptions {
    Memory memory = Memory::Device;
    /// Lets shaders bind it as a samplerBuffer or an imageBuffer too. Only 65,536 texels are guaranteed.
    VkFormat texelFormat = VK_FORMAT_UNDEFINED;
};

/// A buffer for any use: no driver charges for the unused ones. Its first contents are undefined.
class Buffer {
public:
    Buffer() = default;
    Buffer(Device& device, std::string_view name, VkDeviceSize bytes, BufferOptions options = {});

    VkBuffer handle() const { return buffer_.get(); }
    VkBufferView texelView() const { return texelView_.get(); }
    VkDeviceSize size() const { return size_; }
    std::byte* mapped() const { return allocation_.mapped(); }

    /// To bind a range, keep `offset` a multiple of 256.
    BufferRange range(VkDeviceSize offset, VkDeviceSize bytes) const { return {handle(), offset, bytes}; }
    operator BufferRange() const { return range(0, size_); }

private:
    Allocation allocation_;
    Owned<VkBuffer, vkDestroyBuffer> buffer_;
    Owned<VkBufferView, vkDestroyBufferView> texelView_;
    VkDeviceSize size_ = 0;
};

} // namespace froblins::gpu
