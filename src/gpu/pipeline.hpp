#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "core/math.hpp"
#include "gpu/constants.hpp"
#include "gpu/device.hpp"
#include "gpu/shader.hpp"

namespace froblins::gpu {

/// Screen leaves 1 - (1 - a)(1 - b) in each channel.
enum class Blend : std::uint8_t { Off, Add, Alpha, Premultiplied, Screen };
enum class Depth : std::uint8_t { Off, Test, TestAndWrite };

/// One vertex buffer. Its attributes take the next free locations, in order.
struct VertexStream {
    struct Attribute {
        VkFormat format;
        std::uint32_t offset;
        auto operator<=>(const Attribute&) const = default;
    };
    std::uint32_t stride = 0;
    bool perInstance = false;
    std::vector<Attribute> attributes;

    auto operator<=>(const VertexStream&) const = default;
};

/// The attachments that a pipeline draws into.
struct TargetFormats {
    std::vector<VkFormat> colors;
    VkFormat depth = VK_FORMAT_UNDEFINED;
    std::uint32_t samples = 1;

    auto operator<=>(const TargetFormats&) const = default;
};

/// Front faces are counter-clockwise. Viewport and scissor are set while recording.
struct GraphicsSpec {
    std::vector<const Shader*> shaders;
    Constants constants;
    TargetFormats targets;
    std::vector<VertexStream> streams;
    VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    std::uint32_t patchPoints = 0; ///< Above 0 for tessellation, whatever `topology` says
    VkCullModeFlags cull = VK_CULL_MODE_NONE;
    bool wireframe = false;
    Depth depth = Depth::Off;
    VkCompareOp depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL; ///< Depth is reversed: 1 is near
    bool depthClamp = false;
    float depthBias = 0.0F;
    float depthSlopeBias = 0.0F;
    Blend blend = Blend::Off;
    bool alphaToCoverage = false;

    auto operator<=>(const GraphicsSpec&) const = default;
};

/// A pipeline whose layout comes from its shaders. Set 0 holds a pass's own resources, set 1 those of the frame or
/// step, and set 2 those of the model that is drawn. Every stage sees the same push constants, of 128 bytes at most.
class Pipeline {
public:
    static constexpr std::uint32_t kSetCount = 3;
    static constexpr std::uint32_t kPushConstantBytes = 128;

    struct Set {
        Owned<VkDescriptorSetLayout, vkDestroyDescriptorSetLayout> layout;
        std::vector<VkDescriptorSetLayoutBinding> bindings;
    };

    Pipeline() = default;
    Pipeline(Device& device, const Shader& compute, const Constants& constants = {});
    Pipeline(Device& device, const GraphicsSpec& spec);

    VkPipeline handle() const { return pipeline_.get(); }
    VkPipelineLayout layout() const { return layout_.get(); }
    VkPipelineBindPoint bindPoint() const { return bindPoint_; }
    const Set& set(std::uint32_t index) const { return sets_[index]; }
    const std::string& name() const { return name_; }

    /// As written in the shader: it cannot be a specialization constant.
    uvec3 groupSize() const { return groupSize_; }

private:
    class Stages;

    void createLayout(Device& device, const Stages& stages);

    std::string name_;
    VkPipelineBindPoint bindPoint_ = VK_PIPELINE_BIND_POINT_COMPUTE;
    uvec3 groupSize_{1};
    std::array<Set, kSetCount> sets_;
    Owned<VkPipelineLayout, vkDestroyPipelineLayout> layout_;
    Owned<VkPipeline, vkDestroyPipeline> pipeline_;
};

} // namespace froblins::gpu
