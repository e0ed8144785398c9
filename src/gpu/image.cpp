#include "gpu/image.hpp"

#include <algorithm>
#include <bit>

namespace froblins::gpu {

std::uint32_t fullLevelCount(uvec2 size) {
    return static_cast<std::uint32_t>(std::bit_width(std::max(size.x, size.y)));
}

Image::Image(Device& device, std::string_view name, const ImageSpec& spec) : device_(&device), spec_(spec) {
    const VkPhysicalDeviceLimits& limits = device.adapter().limits;
    if (std::max(spec.size.x, spec.size.y) > limits.maxImageDimension2D || layerCount() > limits.maxImageArrayLayers) {
        throw InputError("{} would be {}x{} with {} layers, but {} allows {} pixels a side and {} layers", name,
                         spec.size.x, spec.size.y, layerCount(), device.adapter().name, limits.maxImageDimension2D,
                         limits.maxImageArrayLayers);
    }
    const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                 .imageType = VK_IMAGE_TYPE_2D,
                                 .format = spec.format,
                                 .extent = {spec.size.x, spec.size.y, 1},
                                 .mipLevels = spec.levels,
                                 .arrayLayers = layerCount(),
                                 .samples = static_cast<VkSampleCountFlagBits>(spec.samples),
                                 .usage =
                                     spec.usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    owned_ = {device.handle(), vkCreateImage, info, fmt::format("creating {}", name)};
    handle_ = owned_.get();
    device.setName(VK_OBJECT_TYPE_IMAGE, handle_, name);

    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device.handle(), handle_, &needs);
    allocation_ = Allocation(device, needs, Memory::Device, name);
    check(vkBindImageMemory(device.handle(), handle_, allocation_.handle(), 0), "binding an image's memory");
}

Image::Image(Device& device, VkImage swapchainImage, const ImageSpec& spec)
    : device_(&device), spec_(spec), handle_(swapchainImage) {}

VkImageAspectFlags Image::aspect() const {
    const bool depth = spec_.format == VK_FORMAT_D16_UNORM || spec_.format == VK_FORMAT_D32_SFLOAT;
    return depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

VkImageView Image::view(std::uint32_t level, std::uint32_t layer) const {
    auto& view = views_[{level, layer}];
    if (view.get() == VK_NULL_HANDLE) {
        const VkImageViewCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                         .image = handle_,
                                         .viewType = spec_.layers > 0 && layer == kAll ? VK_IMAGE_VIEW_TYPE_2D_ARRAY
                                                                                       : VK_IMAGE_VIEW_TYPE_2D,
                                         .format = spec_.format,
                                         .subresourceRange = {.aspectMask = aspect(),
                                                              .baseMipLevel = level == kAll ? 0 : level,
                                                              .levelCount = level == kAll ? spec_.levels : 1,
                                                              .baseArrayLayer = layer == kAll ? 0 : layer,
                                                              .layerCount = layer == kAll ? layerCount() : 1}};
        view = {device_->handle(), vkCreateImageView, info, "creating an image view"};
    }
    return view.get();
}

} // namespace froblins::gpu
