// A driver with VK_KHR_portability_subset:
//   portability         offers mutableComparisonSamplers and none of the other features, and reports their use
//   no-shadow-sampler   withdraws that one too
#include "tests/support/faulty_vulkan.hpp"

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

// This needs the core header first.
#include <vulkan/vulkan_beta.h>

namespace {

using Features = VkPhysicalDevicePortabilitySubsetFeaturesKHR;

constexpr auto kFeaturesType = static_cast<VkStructureType>(1000163000);
constexpr std::uint32_t kStrideAlignment = 4; // Metal's

bool enabledComparisonSamplers = false;

bool isPortable() {
    return faulty::isAskedTo("portability");
}

void forbid(bool isUsed, const std::string& feature) {
    if (isUsed && isPortable()) {
        faulty::report("invalid: " + feature);
    }
}

/// The structure of a chain that comes before the portability features; null if the chain has none.
VkBaseOutStructure* beforeFeatures(const void* chain) {
    auto* link = static_cast<VkBaseOutStructure*>(const_cast<void*>(chain));
    while (link->pNext != nullptr && link->pNext->sType != kFeaturesType) {
        link = link->pNext;
    }
    return link->pNext == nullptr ? nullptr : link;
}

/// An upper bound, which is exact for four components and for 32-bit ones.
std::uint32_t attributeBytes(VkFormat format) {
    if (format >= VK_FORMAT_R32_UINT) {
        return 4 * (1 + (format - VK_FORMAT_R32_UINT) / 3);
    }
    return format >= VK_FORMAT_R16G16B16_UNORM ? 8 : 4;
}

void checkVertexInput(const VkPipelineVertexInputStateCreateInfo& input) {
    for (const auto& attribute : std::span(input.pVertexAttributeDescriptions, input.vertexAttributeDescriptionCount)) {
        const std::uint32_t stride = input.pVertexBindingDescriptions[attribute.binding].stride;
        forbid(stride % kStrideAlignment != 0, "minVertexInputBindingStrideAlignment");
        forbid(attribute.offset + attributeBytes(attribute.format) > stride, "vertexAttributeAccessBeyondStride");
    }
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
VkResult vkEnumerateDeviceExtensionProperties(VkPhysicalDevice device, const char* layer, uint32_t* count,
                                              VkExtensionProperties* extensions) {
    const VkResult result = REAL(vkEnumerateDeviceExtensionProperties)(device, layer, count, extensions);
    if (isPortable()) {
        if (extensions != nullptr) {
            extensions[*count] = {VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1};
        }
        ++*count;
    }
    return result;
}

void vkGetPhysicalDeviceFeatures2(VkPhysicalDevice device, VkPhysicalDeviceFeatures2* features) {
    REAL(vkGetPhysicalDeviceFeatures2)(device, features);
    if (VkBaseOutStructure* link = beforeFeatures(features); link != nullptr && isPortable()) {
        reinterpret_cast<Features*>(link->pNext)->mutableComparisonSamplers =
            faulty::isAskedTo("no-shadow-sampler") ? VK_FALSE : VK_TRUE;
    }
}

VkResult vkCreateDevice(VkPhysicalDevice adapter, const VkDeviceCreateInfo* info,
                        const VkAllocationCallbacks* callbacks, VkDevice* device) {
    VkDeviceCreateInfo passed = *info;
    std::vector extensions(info->ppEnabledExtensionNames, info->ppEnabledExtensionNames + info->enabledExtensionCount);
    if (isPortable()) {
        forbid(std::erase(extensions, std::string_view(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) == 0,
               "the extension is off");
        passed.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
        passed.ppEnabledExtensionNames = extensions.data();
        if (VkBaseOutStructure* link = beforeFeatures(&passed)) {
            enabledComparisonSamplers = reinterpret_cast<Features*>(link->pNext)->mutableComparisonSamplers == VK_TRUE;
            link->pNext = link->pNext->pNext;
        }
    }
    return REAL(vkCreateDevice)(adapter, &passed, callbacks, device);
}

VkResult vkCreateSampler(VkDevice device, const VkSamplerCreateInfo* info, const VkAllocationCallbacks* callbacks,
                         VkSampler* sampler) {
    forbid(info->compareEnable == VK_TRUE && !enabledComparisonSamplers, "mutableComparisonSamplers");
    forbid(info->mipLodBias != 0.0F, "samplerMipLodBias");
    return REAL(vkCreateSampler)(device, info, callbacks, sampler);
}

VkResult vkCreateImage(VkDevice device, const VkImageCreateInfo* info, const VkAllocationCallbacks* callbacks,
                       VkImage* image) {
    forbid(info->samples != VK_SAMPLE_COUNT_1_BIT && info->arrayLayers > 1, "multisampleArrayImage");
    forbid((info->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT) != 0, "imageViewFormatReinterpretation");
    forbid((info->flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT) != 0, "imageView2DOn3DImage");
    return REAL(vkCreateImage)(device, info, callbacks, image);
}

VkResult vkCreateImageView(VkDevice device, const VkImageViewCreateInfo* info, const VkAllocationCallbacks* callbacks,
                           VkImageView* view) {
    const auto [r, g, b, a] = info->components;
    forbid(std::max({r, g, b, a}) != VK_COMPONENT_SWIZZLE_IDENTITY, "imageViewFormatSwizzle");
    return REAL(vkCreateImageView)(device, info, callbacks, view);
}

VkResult vkCreateShaderModule(VkDevice device, const VkShaderModuleCreateInfo* info,
                              const VkAllocationCallbacks* callbacks, VkShaderModule* module) {
    // SPIR-V's numbers.
    constexpr std::size_t kHeaderWords = 5;
    constexpr std::uint32_t kOpExecutionMode = 16;
    constexpr std::uint32_t kOpCapability = 17;
    constexpr std::uint32_t kPointMode = 10;
    constexpr std::uint32_t kIsolines = 25;
    constexpr std::uint32_t kInterpolationFunction = 52;
    const std::span words(info->pCode, info->codeSize / sizeof(std::uint32_t));
    for (std::size_t at = kHeaderWords; at < words.size(); at += words[at] >> 16U) {
        const std::uint32_t opcode = words[at] & 0xFFFFU;
        forbid(opcode == kOpExecutionMode && words[at + 2] == kPointMode, "tessellationPointMode");
        forbid(opcode == kOpExecutionMode && words[at + 2] == kIsolines, "tessellationIsolines");
        forbid(opcode == kOpCapability && words[at + 1] == kInterpolationFunction,
               "shaderSampleRateInterpolationFunctions");
    }
    return REAL(vkCreateShaderModule)(device, info, callbacks, module);
}

VkResult vkCreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                   const VkGraphicsPipelineCreateInfo* infos, const VkAllocationCallbacks* callbacks,
                                   VkPipeline* pipelines) {
    for (const VkGraphicsPipelineCreateInfo& info : std::span(infos, count)) {
        forbid(info.pInputAssemblyState->topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, "triangleFans");
        forbid(info.pRasterizationState->polygonMode == VK_POLYGON_MODE_POINT, "pointPolygons");
        checkVertexInput(*info.pVertexInputState);
    }
    return REAL(vkCreateGraphicsPipelines)(device, cache, count, infos, callbacks, pipelines);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
