#pragma once

#include <cstdint>
#include <span>

#include "gpu/vulkan.hpp"

namespace froblins::gpu {

/// The connection to the Vulkan loader.
class Instance {
public:
    /// `validate` turns on core and synchronization validation, whose messages go to the log.
    explicit Instance(bool validate = false, std::span<const char* const> extensions = {});
    ~Instance();
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;

    VkInstance handle() const { return instance_; }

    /// Whether objects can carry names, for validation messages and frame debuggers.
    bool hasDebugNames() const { return hasDebugNames_; }
    /// The same for passes.
    bool hasPassLabels() const { return hasPassLabels_; }

    template <typename Function>
    Function function(const char* name) const {
        return reinterpret_cast<Function>(vkGetInstanceProcAddr(instance_, name));
    }

private:
    VkInstance instance_ = VK_NULL_HANDLE;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
    bool hasDebugNames_ = false;
    bool hasPassLabels_ = false;
};

/// Validation messages so far in this process. It outlives the instance, so that leaks found at shutdown count too.
std::uint32_t validationMessageCount();

bool hasExtension(std::span<const VkExtensionProperties> extensions, std::string_view name);

} // namespace froblins::gpu
