#pragma once

#include <array>
#include <optional>
#include <vector>

#include "gpu/image.hpp"

namespace froblins::app {

/// The images that the window shows. It rebuilds itself when the window's size or vsync changes.
class Swapchain {
public:
    struct Target {
        const gpu::Image* image = nullptr; ///< Takes sRGB values as they are
        std::uint32_t index = 0;
        VkSemaphore acquired = VK_NULL_HANDLE; ///< The copy to the image waits for this
        VkSemaphore drawn = VK_NULL_HANDLE;    ///< and signals this
    };

    explicit Swapchain(gpu::Device& device);
    ~Swapchain();
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;

    /// Rebuilds the swapchain if it has to, and returns the size to draw at. Nothing if the window cannot take a frame
    /// just now. Creation can fail while a window is resized, so it throws Error only after many failures at one size.
    std::optional<uvec2> prepare(uvec2 windowSize, bool vsync);
    /// Call it after prepare() has succeeded. Nothing if no image came in time, or the window has changed since.
    /// The frame before the previous one must have finished, since its semaphore is used again.
    std::optional<Target> acquire();
    /// Returns whether the image was queued for display.
    bool present(const Target& target);

private:
    using Semaphore = gpu::Owned<VkSemaphore, vkDestroySemaphore>;

    Semaphore makeSemaphore() const;
    void rebuild();
    void create(const VkSwapchainCreateInfoKHR& info);

    gpu::Device& device_;
    VkSurfaceFormatKHR format_;
    gpu::Owned<VkSwapchainKHR, vkDestroySwapchainKHR> swapchain_;
    std::vector<gpu::Image> images_;
    std::vector<Semaphore> drawn_; ///< One an image: only acquiring it again proves that presentation has waited
    std::array<Semaphore, 2> acquired_;
    std::size_t frames_ = 0;
    int failures_ = 0; ///< Of creation, in a row at this window size
    uvec2 windowSize_{};
    bool vsync_ = false;
    bool stale_ = true;
};

} // namespace froblins::app
