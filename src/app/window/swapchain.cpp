#include "app/window/swapchain.hpp"

#include <algorithm>

namespace froblins::app {
namespace {

/// A hidden window may never be given an image, and the program must still hear a request to quit.
constexpr std::uint64_t kAcquireNanoseconds = 250'000'000;
constexpr int kMaxCreationAttempts = 20;
constexpr std::uint32_t kExtentSetBySwapchain = ~0U; // the currentExtent of a Wayland surface

/// The picture is already sRGB-encoded, so the format must be one that does not encode it again.
VkSurfaceFormatKHR chooseFormat(const gpu::Device& device) {
    const auto offered = gpu::enumerate<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR,
                                                            device.adapter().handle, device.surface());
    for (const VkFormat wanted :
         {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_A2B10G10R10_UNORM_PACK32,
          VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_FORMAT_R5G6B5_UNORM_PACK16}) {
        for (const VkSurfaceFormatKHR format : offered) {
            if (format.format == wanted && format.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
                device.adapter().supports(wanted, VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
                return format;
            }
        }
    }
    throw Error("this display offers no colour format that the demo can draw to; try --headless");
}

VkPresentModeKHR choosePresentMode(const gpu::Device& device, bool vsync) {
    const auto offered = gpu::enumerate<VkPresentModeKHR>(vkGetPhysicalDeviceSurfacePresentModesKHR,
                                                          device.adapter().handle, device.surface());
    for (const VkPresentModeKHR unsynced : {VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_MAILBOX_KHR}) {
        if (!vsync && std::ranges::find(offered, unsynced) != offered.end()) {
            return unsynced;
        }
    }
    return VK_PRESENT_MODE_FIFO_KHR;
}

uvec2 sizeOf(VkExtent2D extent) {
    return {extent.width, extent.height};
}

} // namespace

Swapchain::Swapchain(gpu::Device& device)
    : device_(device), format_(chooseFormat(device)), acquired_{makeSemaphore(), makeSemaphore()} {}

Swapchain::~Swapchain() {
    device_.waitIdle();
}

Swapchain::Semaphore Swapchain::makeSemaphore() const {
    const VkSemaphoreCreateInfo info{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    return {device_.handle(), vkCreateSemaphore, info, "creating a semaphore"};
}

void Swapchain::rebuild() {
    device_.waitIdle();
    const VkPresentModeKHR presentMode = choosePresentMode(device_, vsync_);
    VkSurfaceCapabilitiesKHR limits{};
    gpu::check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device_.adapter().handle, device_.surface(), &limits),
               "measuring the window");
    const uvec2 size = limits.currentExtent.width != kExtentSetBySwapchain
                           ? sizeOf(limits.currentExtent)
                           : glm::clamp(windowSize_, sizeOf(limits.minImageExtent), sizeOf(limits.maxImageExtent));
    if (size.x == 0 || size.y == 0) {
        return;
    }
    if ((limits.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0) {
        throw Error("this display takes no copies into its images; try --headless");
    }
    const VkCompositeAlphaFlagsKHR alphas = limits.supportedCompositeAlpha;
    const VkSwapchainCreateInfoKHR info{
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = device_.surface(),
        .minImageCount = std::min(limits.minImageCount + 1, limits.maxImageCount == 0 ? ~0U : limits.maxImageCount),
        .imageFormat = format_.format,
        .imageColorSpace = format_.colorSpace,
        .imageExtent = {size.x, size.y},
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .preTransform = limits.currentTransform,
        .compositeAlpha = static_cast<VkCompositeAlphaFlagBitsKHR>(alphas & -alphas), // the lowest bit is "opaque"
        .presentMode = presentMode,
        .clipped = VK_TRUE,
        .oldSwapchain = swapchain_.get()};
    create(info);
}

void Swapchain::create(const VkSwapchainCreateInfoKHR& info) {
    VkSwapchainKHR created = VK_NULL_HANDLE;
    const VkResult result = vkCreateSwapchainKHR(device_.handle(), &info, nullptr, &created);
    // Even a failed call retires the old swapchain, and a retired one may not be passed as oldSwapchain again.
    images_.clear();
    swapchain_ = {device_.handle(), result == VK_SUCCESS ? created : VK_NULL_HANDLE};
    drawn_.clear();
    if (result == VK_ERROR_DEVICE_LOST || result == VK_ERROR_SURFACE_LOST_KHR) {
        throw gpu::VulkanError(result, "creating a swapchain");
    }
    const uvec2 size = sizeOf(info.imageExtent);
    if (result != VK_SUCCESS) {
        if (++failures_ == kMaxCreationAttempts) {
            throw Error("the window cannot be drawn to after {} attempts: {}; try another size, or --headless",
                        failures_,
                        gpu::VulkanError(result, fmt::format("creating a swapchain of {}x{}", size.x, size.y)).what());
        }
        return;
    }
    for (VkImage image : gpu::enumerate<VkImage>(vkGetSwapchainImagesKHR, device_.handle(), swapchain_.get())) {
        images_.emplace_back(device_, image, gpu::ImageSpec{.format = format_.format, .size = size, .usage = 0});
        drawn_.push_back(makeSemaphore());
    }
    failures_ = 0;
    stale_ = false;
}

std::optional<uvec2> Swapchain::prepare(uvec2 windowSize, bool vsync) {
    if (windowSize != windowSize_ || vsync != vsync_) {
        windowSize_ = windowSize;
        vsync_ = vsync;
        failures_ = 0;
        stale_ = true;
    }
    if (stale_) {
        rebuild();
    }
    return stale_ ? std::nullopt : std::optional(images_.front().size());
}

std::optional<Swapchain::Target> Swapchain::acquire() {
    VkSemaphore acquired = acquired_[frames_ % acquired_.size()].get();
    std::uint32_t index = 0;
    const VkResult result = vkAcquireNextImageKHR(device_.handle(), swapchain_.get(), kAcquireNanoseconds, acquired,
                                                  VK_NULL_HANDLE, &index);
    stale_ = result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR;
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_TIMEOUT || result == VK_NOT_READY) {
        return std::nullopt;
    }
    gpu::check(result, "waiting for the window");
    ++frames_;
    return Target{&images_[index], index, acquired, drawn_[index].get()};
}

bool Swapchain::present(const Target& target) {
    VkSwapchainKHR swapchain = swapchain_.get();
    const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                .waitSemaphoreCount = 1,
                                .pWaitSemaphores = &target.drawn,
                                .swapchainCount = 1,
                                .pSwapchains = &swapchain,
                                .pImageIndices = &target.index};
    const VkResult result = vkQueuePresentKHR(device_.queue(), &info);
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) {
        stale_ = true;
    } else {
        gpu::check(result, "showing a frame");
    }
    return result != VK_ERROR_OUT_OF_DATE_KHR;
}

} // namespace froblins::app
