#include "gpu/device.hpp"

#include <algorithm>

#include "gpu/pipeline_cache.hpp"

namespace froblins::gpu {
namespace {

constexpr float kAnisotropy = 8.0F;

Adapter adapterFor(const Instance& instance, VkSurfaceKHR surface, const DeviceOptions& options) {
    Adapter adapter = chooseAdapter(listAdapters(instance, surface), options.choice);
    if (options.assumeGpu) {
        // Lavapipe's anisotropic filter can spend minutes on one frame with MSAA. Such samplers become trilinear.
        if (adapter.isCpu()) {
            adapter.features.samplerAnisotropy = VK_FALSE;
        }
        adapter.type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
        adapter.assumedGpu = true;
    }
    return adapter;
}

VkDevice createDevice(const Adapter& adapter, bool presents) {
    std::vector<const char*> extensions;
    if (presents) {
        extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    // Like any other feature, those of the portability subset are off unless they are enabled.
    std::optional<PortabilityFeatures> portability = adapter.portability;
    if (portability) {
        extensions.push_back(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
    }

    const VkPhysicalDeviceFeatures& offered = adapter.features;
    const VkBool32 longAtomics = adapter.hasLongAtomics ? VK_TRUE : VK_FALSE;
    const VkPhysicalDeviceFeatures features{.tessellationShader = offered.tessellationShader,
                                            .multiDrawIndirect = offered.multiDrawIndirect,
                                            .drawIndirectFirstInstance = VK_TRUE,
                                            .depthClamp = VK_TRUE,
                                            .fillModeNonSolid = offered.fillModeNonSolid,
                                            .largePoints = offered.largePoints,
                                            .samplerAnisotropy = offered.samplerAnisotropy,
                                            .pipelineStatisticsQuery = offered.pipelineStatisticsQuery,
                                            .fragmentStoresAndAtomics = longAtomics,
                                            .shaderStorageImageExtendedFormats = VK_TRUE,
                                            .shaderInt64 = longAtomics};
    VkPhysicalDeviceVulkan12Features features12{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                                                .pNext = portability ? &*portability : nullptr,
                                                .shaderBufferInt64Atomics = longAtomics};
    const VkPhysicalDeviceVulkan13Features features13{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                                      .pNext = &features12,
                                                      .synchronization2 = VK_TRUE,
                                                      .dynamicRendering = VK_TRUE,
                                                      .maintenance4 = VK_TRUE};
    const float priority = 1.0F;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = adapter.queueFamily,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &features13,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
                                  .ppEnabledExtensionNames = extensions.data(),
                                  .pEnabledFeatures = &features};
    VkDevice device = VK_NULL_HANDLE;
    check(vkCreateDevice(adapter.handle, &info, nullptr, &device), "opening " + adapter.name);
    return device;
}

VkSamplerCreateInfo samplerInfo(const Adapter& adapter, Filter filter, Wrap wrap) {
    const VkFilter texelFilter = filter == Filter::Nearest ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    const bool blendsLevels = filter == Filter::Trilinear || filter == Filter::Anisotropic;
    const bool compares = filter == Filter::ShadowLess || filter == Filter::ShadowGreater;
    const VkSamplerAddressMode address =
        wrap == Wrap::Repeat ? VK_SAMPLER_ADDRESS_MODE_REPEAT : VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    return {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
            .magFilter = texelFilter,
            .minFilter = texelFilter,
            .mipmapMode = blendsLevels ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
            .addressModeU = address,
            .addressModeV = address,
            .addressModeW = address,
            .anisotropyEnable = filter == Filter::Anisotropic ? adapter.features.samplerAnisotropy : VK_FALSE,
            .maxAnisotropy = std::min(kAnisotropy, adapter.limits.maxSamplerAnisotropy),
            .compareEnable = compares ? VK_TRUE : VK_FALSE,
            .compareOp = filter == Filter::ShadowGreater ? VK_COMPARE_OP_GREATER_OR_EQUAL : VK_COMPARE_OP_LESS_OR_EQUAL,
            .maxLod = VK_LOD_CLAMP_NONE};
}

} // namespace

Device::Device(const DeviceOptions& options)
    : instance_(options.validate, options.instanceExtensions),
      surface_(options.createSurface ? options.createSurface(instance_.handle()) : VK_NULL_HANDLE,
               [this](VkSurfaceKHR owned) { vkDestroySurfaceKHR(instance_.handle(), owned, nullptr); }),
      adapter_(adapterFor(instance_, surface(), options)), device_(createDevice(adapter_, surface_ != nullptr)),
      pipelines_(std::make_unique<PipelineCache>(*this)), memoryLimit_(options.memoryLimit) {
    vkGetDeviceQueue(device_, adapter_.queueFamily, 0, &queue_);
    if (instance_.hasDebugNames()) {
        setName_ = instance_.function<PFN_vkSetDebugUtilsObjectNameEXT>("vkSetDebugUtilsObjectNameEXT");
    }
    if (instance_.hasPassLabels()) {
        beginLabel_ = instance_.function<PFN_vkCmdBeginDebugUtilsLabelEXT>("vkCmdBeginDebugUtilsLabelEXT");
        endLabel_ = instance_.function<PFN_vkCmdEndDebugUtilsLabelEXT>("vkCmdEndDebugUtilsLabelEXT");
    }
}

Device::~Device() {
    waitIdle();
    pipelines_.reset();
    samplers_.clear();
    vkDestroyDevice(device_, nullptr);
}

VkSampler Device::sampler(Filter filter, Wrap wrap) {
    auto& sampler = samplers_[{filter, wrap}];
    if (sampler.get() == VK_NULL_HANDLE) {
        sampler = {device_, vkCreateSampler, samplerInfo(adapter_, filter, wrap), "creating a sampler"};
    }
    return sampler.get();
}

void Device::waitIdle() const noexcept {
    vkDeviceWaitIdle(device_);
}

void Device::setName(VkObjectType type, const void* object, std::string_view name) const {
    if (setName_ != nullptr) {
        const std::string text(name);
        const VkDebugUtilsObjectNameInfoEXT info{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                                 .objectType = type,
                                                 .objectHandle = reinterpret_cast<std::uint64_t>(object),
                                                 .pObjectName = text.c_str()};
        setName_(device_, &info);
    }
}

void Device::beginLabel(VkCommandBuffer commands, std::string_view name) const {
    if (beginLabel_ != nullptr) {
        const std::string text(name);
        const VkDebugUtilsLabelEXT label{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = text.c_str()};
        beginLabel_(commands, &label);
    }
}

void Device::endLabel(VkCommandBuffer commands) const {
    if (endLabel_ != nullptr) {
        endLabel_(commands);
    }
}

} // namespace froblins::gpu
