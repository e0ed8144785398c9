#include "gpu/instance.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "core/log.hpp"

namespace froblins::gpu {
namespace {

constexpr const char* kValidationLayer = "VK_LAYER_KHRONOS_validation";
/// Older layers free a command buffer's labels on a thread of their own without a lock, which corrupts the heap.
constexpr std::uint32_t kFirstLayerWithSafeLabels = VK_MAKE_API_VERSION(0, 1, 3, 242);

std::atomic<std::uint32_t> messageCount = 0;

/// Warnings with these names are about the layer itself: what it turned on or off, and its cache.
constexpr std::array<std::string_view, 7> kNoticePrefixes = {
    "VALIDATION-SETTINGS",     "WARNING-Setting-", "WARNING-GPU-Assisted-Validation", "WARNING-DEBUG-PRINTF",
    "WARNING-CreateInstance-", "WARNING-cache-",   "UNASSIGNED-khronos-Validation-"};

bool isLayerNotice(VkDebugUtilsMessageSeverityFlagBitsEXT severity, std::string_view name) {
    return severity < VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT &&
           std::ranges::any_of(kNoticePrefixes, [&](std::string_view prefix) { return name.starts_with(prefix); });
}

VKAPI_ATTR VkBool32 VKAPI_CALL reportMessage(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                             VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                             const VkDebugUtilsMessengerCallbackDataEXT* data, void* /*user*/) {
    if (data->pMessageIdName != nullptr && isLayerNotice(severity, data->pMessageIdName)) {
        log::info("validation layer's notice: {}", data->pMessage);
    } else {
        ++messageCount;
        log::info("validation: {}", data->pMessage);
    }
    return VK_FALSE;
}

VkLayerProperties requireValidationLayer() {
    const auto layers = enumerate<VkLayerProperties>(vkEnumerateInstanceLayerProperties);
    const auto layer =
        std::ranges::find_if(layers, [](const auto& it) { return std::string_view(it.layerName) == kValidationLayer; });
    if (layer == layers.end()) {
        throw Error("validation needs the layer {}; install vulkan-validationlayers", kValidationLayer);
    }
    return *layer;
}

} // namespace

Instance::Instance(bool validate, std::span<const char* const> extensions) {
    const auto available = enumerate<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr);
    std::vector<const char*> enabled(extensions.begin(), extensions.end());
    hasDebugNames_ = validate || hasExtension(available, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    hasPassLabels_ = hasDebugNames_;
    if (hasDebugNames_) {
        enabled.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    }
    const bool portable = hasExtension(available, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    if (portable) {
        enabled.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    }
    if (validate) {
        hasPassLabels_ = requireValidationLayer().specVersion >= kFirstLayerWithSafeLabels;
        enabled.push_back(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
    }

    // In the instance's chain too, or else the layer prints what it says at start-up on standard output.
    const VkDebugUtilsMessengerCreateInfoEXT messenger{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
                                                       .messageSeverity =
                                                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                                                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                                       .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
                                                       .pfnUserCallback = reportMessage};
    const VkValidationFeatureEnableEXT synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT validation{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                             .pNext = &messenger,
                                             .enabledValidationFeatureCount = 1,
                                             .pEnabledValidationFeatures = &synchronization};
    const VkApplicationInfo application{
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pApplicationName = "Froblins", .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = validate ? &validation : nullptr,
        .flags = portable ? VkInstanceCreateFlags{VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR} : 0U,
        .pApplicationInfo = &application,
        .enabledLayerCount = validate ? 1U : 0U,
        .ppEnabledLayerNames = &kValidationLayer,
        .enabledExtensionCount = static_cast<std::uint32_t>(enabled.size()),
        .ppEnabledExtensionNames = enabled.data()};
    check(vkCreateInstance(&info, nullptr, &instance_), "starting Vulkan");

    if (validate) {
        const auto create = function<PFN_vkCreateDebugUtilsMessengerEXT>("vkCreateDebugUtilsMessengerEXT");
        check(create(instance_, &messenger, nullptr, &messenger_), "starting validation");
    }
}

Instance::~Instance() {
    if (messenger_ != VK_NULL_HANDLE) {
        function<PFN_vkDestroyDebugUtilsMessengerEXT>("vkDestroyDebugUtilsMessengerEXT")(instance_, messenger_,
                                                                                         nullptr);
    }
    vkDestroyInstance(instance_, nullptr);
}

std::uint32_t validationMessageCount() {
    return messageCount;
}

bool hasExtension(std::span<const VkExtensionProperties> extensions, std::string_view name) {
    return std::ranges::any_of(extensions, [&](const auto& extension) { return extension.extensionName == name; });
}

} // namespace froblins::gpu
