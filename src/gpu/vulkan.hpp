#pragma once

#include <vulkan/vulkan_core.h>

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"

namespace froblins::gpu {

/// A Vulkan call failed. The message says what that means for the user.
class VulkanError : public Error {
public:
    VulkanError(VkResult result, std::string_view action);
    VkResult result() const { return result_; }

private:
    VkResult result_;
};

/// Throws VulkanError for a failure. `action` completes "while ...", as in "creating a buffer".
inline void check(VkResult result, std::string_view action) {
    if (result < 0) {
        throw VulkanError(result, action);
    }
}

/// Runs one of Vulkan's count-then-fill queries.
template <typename T, typename Query, typename... Args>
std::vector<T> enumerate(Query query, Args... args) {
    std::uint32_t count = 0;
    query(args..., &count, nullptr);
    std::vector<T> items(count);
    query(args..., &count, items.data());
    items.resize(count);
    return items;
}

/// The move-only owner of one of a device's objects.
template <typename Handle, auto Destroy>
class Owned {
public:
    Owned() = default;

    /// Makes the object with `create`, a function of the vkCreate... family.
    template <typename Create, typename Info>
    Owned(VkDevice device, Create create, const Info& info, std::string_view action) : device_(device) {
        check(create(device, &info, nullptr, &handle_), action);
    }
    Owned(VkDevice device, Handle handle) : device_(device), handle_(handle) {}

    Owned(Owned&& other) noexcept : device_(other.device_), handle_(std::exchange(other.handle_, VK_NULL_HANDLE)) {}
    Owned& operator=(Owned&& other) noexcept {
        std::swap(device_, other.device_);
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Owned() {
        if (handle_ != VK_NULL_HANDLE) {
            Destroy(device_, handle_, nullptr);
        }
    }

    Handle get() const { return handle_; }

private:
    VkDevice device_ = VK_NULL_HANDLE;
    Handle handle_ = VK_NULL_HANDLE;
};

} // namespace froblins::gpu
