#include "gpu/reflection.hpp"

#include <span>

namespace froblins::gpu {
namespace {

// The few numbers of the SPIR-V specification that matter here.
enum Op : std::uint32_t {
    OpEntryPoint = 15,
    OpExecutionMode = 16,
    OpTypeImage = 25,
    OpTypeSampledImage = 27,
    OpTypePointer = 32,
    OpVariable = 59,
    OpImageTexelPointer = 60,
    OpLoad = 61,
    OpAccessChain = 65,
    OpFunctionCall = 57,
    OpArrayLength = 68,
    OpDecorate = 71,
};
constexpr std::size_t kHeaderWords = 5;
constexpr std::uint32_t kLocalSizeMode = 17;
constexpr std::uint32_t kBindingDecoration = 33;
constexpr std::uint32_t kSetDecoration = 34;
constexpr std::uint32_t kUniformClass = 2;
constexpr std::uint32_t kStorageBufferClass = 12;
constexpr std::uint32_t kBufferDimension = 5;
constexpr std::uint32_t kStorageImage = 2;

struct Id {
    ShaderResource resource;
    bool isResource = false;
    bool isUsed = false;
};

VkDescriptorType imageDescriptor(std::uint32_t dimension, std::uint32_t sampled) {
    if (dimension == kBufferDimension) {
        return sampled == kStorageImage ? VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
                                        : VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    }
    return sampled == kStorageImage ? VK_DESCRIPTOR_TYPE_STORAGE_IMAGE : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
}

void readInstruction(std::uint32_t op, std::span<const std::uint32_t> operands, std::vector<Id>& ids,
                     ShaderInterface& interface) {
    switch (op) {
    case OpEntryPoint: // execution models are numbered as Vulkan's stage bits are
        interface.stage = static_cast<VkShaderStageFlagBits>(1U << operands[0]);
        break;
    case OpExecutionMode:
        if (operands[1] == kLocalSizeMode) {
            interface.groupSize = {operands[2], operands[3], operands[4]};
        }
        break;
    case OpDecorate:
        if (operands[1] == kBindingDecoration) {
            ids[operands[0]].resource.binding = operands[2];
            ids[operands[0]].isResource = true;
        } else if (operands[1] == kSetDecoration) {
            ids[operands[0]].resource.set = operands[2];
        }
        break;
    case OpTypeImage:
        ids[operands[0]].resource.type = imageDescriptor(operands[2], operands[6]);
        break;
    case OpTypeSampledImage:
        ids[operands[0]].resource.type = ids[operands[1]].resource.type;
        break;
    case OpTypePointer:
        ids[operands[0]].resource.type = operands[1] == kUniformClass         ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
                                         : operands[1] == kStorageBufferClass ? VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
                                                                              : ids[operands[2]].resource.type;
        break;
    case OpVariable:
        ids[operands[1]].resource.type = ids[operands[0]].resource.type;
        break;
    case OpImageTexelPointer:
    case OpLoad:
    case OpAccessChain:
    case OpArrayLength:
        ids[operands[2]].isUsed = true;
        break;
    case OpFunctionCall:
        for (const std::uint32_t argument : operands.subspan(3)) {
            ids[argument].isUsed = true;
        }
        break;
    default:
        break;
    }
}

} // namespace

ShaderInterface reflect(const Shader& shader) {
    const std::span words(shader.words, shader.bytes / sizeof(std::uint32_t));
    std::vector<Id> ids(words[3]);
    ShaderInterface interface;
    for (std::size_t at = kHeaderWords; at < words.size(); at += words[at] >> 16U) {
        readInstruction(words[at] & 0xFFFFU, words.subspan(at + 1, (words[at] >> 16U) - 1), ids, interface);
    }
    for (const Id& id : ids) {
        if (id.isResource && id.isUsed) {
            interface.resources.push_back(id.resource);
        }
    }
    return interface;
}

} // namespace froblins::gpu
