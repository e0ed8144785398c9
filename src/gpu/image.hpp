#pragma once

#include <map>

#include "core/math.hpp"
#include "gpu/allocation.hpp"
#include "gpu/use.hpp"

namespace froblins::gpu {

struct ImageSpec {
    VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    uvec2 size{1};
    VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT; ///< Transfers are always allowed
    std::uint32_t levels = 1;
    std::uint32_t layers = 0; ///< 0 for a plain image; 1 or more for an array
    std::uint32_t samples = 1;
};

/// The number of mip levels down to 1x1.
std::uint32_t fullLevelCount(uvec2 size);

/// Stands for every level, or every layer, of an image.
inline constexpr std::uint32_t kAll = ~0U;

/// A 2D image. It remembers how it was last used, so that Commands::transition() needs only the next use.
class Image {
public:
    Image() = default;
    Image(Device& device, std::string_view name, const ImageSpec& spec);

    /// Wraps a swapchain's image, without owning it.
    Image(Device& device, VkImage swapchainImage, const ImageSpec& spec);

    VkImage handle() const { return handle_; }
    const ImageSpec& spec() const { return spec_; }
    VkFormat format() const { return spec_.format; }
    uvec2 size(std::uint32_t level = 0) const { return glm::max(spec_.size >> level, uvec2(1)); }
    std::uint32_t layerCount() const { return spec_.layers == 0 ? 1 : spec_.layers; }
    VkImageAspectFlags aspect() const;
    VkImageLayout layout() const { return lastUse_.layout; }
    Device& device() const { return *device_; }

    /// One layer of an array is seen as a plain image.
    VkImageView view(std::uint32_t level = kAll, std::uint32_t layer = kAll) const;

private:
    friend class Commands;

    Device* device_ = nullptr;
    ImageSpec spec_;
    Allocation allocation_;
    Owned<VkImage, vkDestroyImage> owned_;
    VkImage handle_ = VK_NULL_HANDLE;
    mutable std::map<std::pair<std::uint32_t, std::uint32_t>, Owned<VkImageView, vkDestroyImageView>> views_;
    mutable Use lastUse_{VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
};

} // namespace froblins::gpu
