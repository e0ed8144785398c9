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
        VkSemaphore acquired = VK_NULL_HANDLE; ///< The frame's submission waits for this
        VkSemaphore drawn = VK_NULL_HANDLE;    ///< and signals this
    };

    explicit Swapchain(gpu::Device& device);
    ~Swapchain();
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;

    /// Nothing if the window cannot take a frame just now. At most one earlier frame may be in flight.
    std::optional<Target> acquire(uvec2 windowSize, bool vsync);
    void present(const Target& target);

private:
    using Semaphore = gpu::Owned<VkSemaphore, vkDestroySemaphore>;

    Semaphore makeSemaphore() const;
    void rebuild();

    gpu::Device& device_;
    VkSurfaceFormatKHR format_;
    gpu::Owned<VkSwapchainKHR, vkDestroySwapchainKHR> swapchain_;
    std::vector<gpu::Image> images_;
    std::vector<Semaphore> drawn_; ///< One an image: only acquiring it again proves that presentation has waited
    std::array<Semaphore, 2> acquired_;
    std::size_t frames_ = 0;
    uvec2 windowSize_{};
    bool vsync_ = false;
    bool stale_ = true;
};

} // namespace froblins::app
