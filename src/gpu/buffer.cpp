#include "gpu/buffer.hpp"

namespace froblins::gpu {
namespace {

/// Vulkan has no empty buffers, and an empty list should need no special case.
constexpr VkDeviceSize kMinimumBytes = 16;

} // namespace

Buffer::Buffer(Device& device, std::string_view name, VkDeviceSize bytes, BufferOptions options)
    : size_(bytes == 0 ? kMinimumBytes : bytes) {
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                               VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                               VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                               VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
    if (options.texelFormat != VK_FORMAT_UNDEFINED) {
        VkFormatProperties format{};
        vkGetPhysicalDeviceFormatProperties(device.adapter().handle, options.texelFormat, &format);
        usage |= VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;
        if ((format.bufferFeatures & VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT) != 0) {
            usage |= VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT;
        }
    }
    const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size_, .usage = usage};
    buffer_ = {device.handle(), vkCreateBuffer, info, fmt::format("creating {}", name)};
    device.setName(VK_OBJECT_TYPE_BUFFER, handle(), name);

    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device.handle(), handle(), &needs);
    allocation_ = Allocation(device, needs, options.memory, name);
    check(vkBindBufferMemory(device.handle(), handle(), allocation_.handle(), 0), "binding a buffer's memory");

    if (options.texelFormat != VK_FORMAT_UNDEFINED) {
        const VkBufferViewCreateInfo view{.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                          .buffer = handle(),
                                          .format = options.texelFormat,
                                          .range = VK_WHOLE_SIZE};
        texelView_ = {device.handle(), vkCreateBufferView, view, "creating a texel buffer"};
    }
}

} // namespace froblins::gpu
