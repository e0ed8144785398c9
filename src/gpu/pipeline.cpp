#include "gpu/pipeline.hpp"

#include <algorithm>

#include "gpu/reflection.hpp"

namespace froblins::gpu {
namespace {

struct VertexLayout {
    std::vector<VkVertexInputBindingDescription> bindings;
    std::vector<VkVertexInputAttributeDescription> attributes;
};

VertexLayout vertexLayout(std::span<const VertexStream> streams) {
    VertexLayout layout;
    for (const VertexStream& stream : streams) {
        const std::uint32_t binding = count32(layout.bindings);
        layout.bindings.push_back(
            {binding, stream.stride, stream.perInstance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX});
        for (const VertexStream::Attribute& attribute : stream.attributes) {
            layout.attributes.push_back({count32(layout.attributes), binding, attribute.format, attribute.offset});
        }
    }
    return layout;
}

VkPipelineColorBlendAttachmentState blendState(Blend blend) {
    const VkBlendFactor kept = blend == Blend::Add ? VK_BLEND_FACTOR_ONE : VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    return {.blendEnable = blend == Blend::Off ? VK_FALSE : VK_TRUE,
            .srcColorBlendFactor = blend == Blend::Alpha ? VK_BLEND_FACTOR_SRC_ALPHA : VK_BLEND_FACTOR_ONE,
            .dstColorBlendFactor = blend == Blend::Screen ? VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR : kept,
            .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
            .dstAlphaBlendFactor = kept,
            .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT |
                              VK_COLOR_COMPONENT_A_BIT};
}

VkPipelineRasterizationStateCreateInfo rasterizationState(const Adapter& adapter, const GraphicsSpec& spec) {
    const bool lines = spec.wireframe && adapter.features.fillModeNonSolid == VK_TRUE;
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
            .depthClampEnable = spec.depthClamp ? VK_TRUE : VK_FALSE,
            .polygonMode = lines ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
            .cullMode = spec.cull,
            .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
            .depthBiasEnable = spec.depthBias != 0.0F || spec.depthSlopeBias != 0.0F ? VK_TRUE : VK_FALSE,
            .depthBiasConstantFactor = spec.depthBias,
            .depthBiasSlopeFactor = spec.depthSlopeBias,
            .lineWidth = 1.0F};
}

} // namespace

/// The shader modules of a pipeline that is being made.
class Pipeline::Stages {
public:
    Stages(Device& device, std::span<const Shader* const> shaders, const Constants& constants) {
        const std::span<const Constant> values = constants.sorted();
        for (const Constant& constant : values) {
            const std::size_t offset = entries_.size() * sizeof(Constant) + offsetof(Constant, bits);
            entries_.push_back({constant.id, static_cast<std::uint32_t>(offset), sizeof(constant.bits)});
        }
        specialization_ = {count32(entries_), entries_.data(), values.size_bytes(), values.data()};
        for (const Shader* shader : shaders) {
            const VkShaderModuleCreateInfo module{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                  .codeSize = shader->bytes,
                                                  .pCode = shader->words};
            modules_.emplace_back(device.handle(), vkCreateShaderModule, module, shader->name);
            interfaces.push_back(reflect(*shader));
            infos.push_back({.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                             .stage = interfaces.back().stage,
                             .module = modules_.back().get(),
                             .pName = "main",
                             .pSpecializationInfo = &specialization_});
        }
    }

    std::vector<ShaderInterface> interfaces;
    std::vector<VkPipelineShaderStageCreateInfo> infos;

private:
    std::vector<Owned<VkShaderModule, vkDestroyShaderModule>> modules_;
    std::vector<VkSpecializationMapEntry> entries_;
    VkSpecializationInfo specialization_{};
};

void Pipeline::createLayout(Device& device, const Stages& stages) {
    for (const ShaderInterface& interface : stages.interfaces) {
        for (const ShaderResource& resource : interface.resources) {
            auto& bindings = sets_.at(resource.set).bindings;
            const auto known = std::ranges::find(bindings, resource.binding, &VkDescriptorSetLayoutBinding::binding);
            if (known == bindings.end()) {
                bindings.push_back({resource.binding, resource.type, 1, static_cast<VkFlags>(interface.stage)});
            } else {
                known->stageFlags |= interface.stage;
            }
        }
    }
    std::array<VkDescriptorSetLayout, kSetCount> layouts{};
    for (std::uint32_t index = 0; index < kSetCount; ++index) {
        Set& set = sets_[index];
        const VkDescriptorSetLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                   .bindingCount = count32(set.bindings),
                                                   .pBindings = set.bindings.data()};
        set.layout = {device.handle(), vkCreateDescriptorSetLayout, info, "laying out " + name_};
        layouts[index] = set.layout.get();
    }
    const VkPushConstantRange pushConstants{VK_SHADER_STAGE_ALL, 0, kPushConstantBytes};
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = kSetCount,
                                          .pSetLayouts = layouts.data(),
                                          .pushConstantRangeCount = 1,
                                          .pPushConstantRanges = &pushConstants};
    layout_ = {device.handle(), vkCreatePipelineLayout, info, "laying out " + name_};
}

Pipeline::Pipeline(Device& device, const Shader& compute, const Constants& constants) : name_(compute.name) {
    const Stages stages(device, std::array{&compute}, constants);
    groupSize_ = stages.interfaces.front().groupSize;
    createLayout(device, stages);
    const VkComputePipelineCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, .stage = stages.infos.front(), .layout = layout()};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(vkCreateComputePipelines(device.handle(), VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
          "compiling " + name_);
    pipeline_ = {device.handle(), pipeline};
    device.setName(VK_OBJECT_TYPE_PIPELINE, pipeline, name_);
}

Pipeline::Pipeline(Device& device, const GraphicsSpec& spec)
    : name_(spec.shaders.back()->name), bindPoint_(VK_PIPELINE_BIND_POINT_GRAPHICS) {
    const Stages stages(device, spec.shaders, spec.constants);
    createLayout(device, stages);

    const VertexLayout vertices = vertexLayout(spec.streams);
    const VkPipelineVertexInputStateCreateInfo vertexInput{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = count32(vertices.bindings),
        .pVertexBindingDescriptions = vertices.bindings.data(),
        .vertexAttributeDescriptionCount = count32(vertices.attributes),
        .pVertexAttributeDescriptions = vertices.attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = spec.patchPoints > 0 ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : spec.topology};
    const VkPipelineTessellationStateCreateInfo tessellation{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, .patchControlPoints = spec.patchPoints};
    const VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo rasterization = rasterizationState(device.adapter(), spec);
    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = static_cast<VkSampleCountFlagBits>(spec.targets.samples),
        .alphaToCoverageEnable = spec.alphaToCoverage ? VK_TRUE : VK_FALSE};
    const VkPipelineDepthStencilStateCreateInfo depth{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = spec.depth == Depth::Off ? VK_FALSE : VK_TRUE,
        .depthWriteEnable = spec.depth == Depth::TestAndWrite ? VK_TRUE : VK_FALSE,
        .depthCompareOp = spec.depthCompare};
    const std::vector blends(spec.targets.colors.size(), blendState(spec.blend));
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = count32(blends),
                                                    .pAttachments = blends.data()};
    const std::array dynamicStates{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineDynamicStateCreateInfo dynamic{.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                   .dynamicStateCount = count32(dynamicStates),
                                                   .pDynamicStates = dynamicStates.data()};
    const VkPipelineRenderingCreateInfo rendering{.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                  .colorAttachmentCount = count32(spec.targets.colors),
                                                  .pColorAttachmentFormats = spec.targets.colors.data(),
                                                  .depthAttachmentFormat = spec.targets.depth};
    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .pNext = &rendering,
                                            .stageCount = count32(stages.infos),
                                            .pStages = stages.infos.data(),
                                            .pVertexInputState = &vertexInput,
                                            .pInputAssemblyState = &assembly,
                                            .pTessellationState = spec.patchPoints > 0 ? &tessellation : nullptr,
                                            .pViewportState = &viewport,
                                            .pRasterizationState = &rasterization,
                                            .pMultisampleState = &multisample,
                                            .pDepthStencilState = &depth,
                                            .pColorBlendState = &blend,
                                            .pDynamicState = &dynamic,
                                            .layout = layout()};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(vkCreateGraphicsPipelines(device.handle(), VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
          "compiling " + name_);
    pipeline_ = {device.handle(), pipeline};
    device.setName(VK_OBJECT_TYPE_PIPELINE, pipeline, name_);
}

} // namespace froblins::gpu
