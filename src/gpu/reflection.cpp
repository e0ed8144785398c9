#include "gpu/reflection.hpp"

#include <optional>
#include <span>

namespace froblins::gpu {
namespace {

// The few numbers of the SPIR-V specification that matter here.
enum Op : std::uint32_t {
    OpExtInst = 12,
    OpEntryPoint = 15,
    OpExecutionMode = 16,
    OpTypeImage = 25,
    OpTypeSampledImage = 27,
    OpTypeArray = 28,
    OpTypePointer = 32,
    OpSpecConstantComposite = 51,
    OpSpecConstantOp = 52,
    OpFunction = 54,
    OpVariable = 59,
    OpImageTexelPointer = 60,
    OpLoad = 61,
    OpAccessChain = 65,
    OpFunctionCall = 57,
    OpArrayLength = 68,
    OpDecorate = 71,
    OpVectorShuffle = 79,
    OpCompositeExtract = 81,
    OpCompositeInsert = 82,
    OpSwitch = 251,
};
constexpr std::size_t kHeaderWords = 5;
constexpr std::uint32_t kLocalSizeMode = 17;
constexpr std::uint32_t kSpecIdDecoration = 1;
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
    std::optional<std::uint32_t> constantId;
    std::span<const std::uint32_t> derivedFrom; ///< Of a constant that is an expression of others
    bool isReferenced = false;
};

VkDescriptorType imageDescriptor(std::uint32_t dimension, std::uint32_t sampled) {
    if (dimension == kBufferDimension) {
        return sampled == kStorageImage ? VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
                                        : VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    }
    return sampled == kStorageImage ? VK_DESCRIPTOR_TYPE_STORAGE_IMAGE : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
}

/// Leaves out the literals that are most often large enough to pass for an id. Any other that does only keys a pipeline
/// on one constant too many.
std::span<const std::uint32_t> idOperands(std::uint32_t op, std::span<const std::uint32_t> operands) {
    switch (op) {
    case OpExtInst:
        return operands.subspan(4);
    case OpSwitch:
        return operands.first(1);
    case OpCompositeExtract:
        return operands.first(3);
    case OpCompositeInsert:
    case OpVectorShuffle:
        return operands.first(4);
    default:
        return operands;
    }
}

void markReferenced(std::span<const std::uint32_t> operands, std::vector<Id>& ids) {
    for (const std::uint32_t operand : operands) {
        if (operand < ids.size() && !std::exchange(ids[operand].isReferenced, true)) {
            markReferenced(ids[operand].derivedFrom, ids);
        }
    }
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
        } else if (operands[1] == kSpecIdDecoration) {
            ids[operands[0]].constantId = operands[2];
        }
        break;
    case OpSpecConstantComposite:
        ids[operands[1]].derivedFrom = operands.subspan(2);
        break;
    case OpSpecConstantOp:
        ids[operands[1]].derivedFrom = operands.subspan(3);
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
    bool inCode = false;
    for (std::size_t at = kHeaderWords; at < words.size(); at += words[at] >> 16U) {
        const std::uint32_t op = words[at] & 0xFFFFU;
        const std::span operands = words.subspan(at + 1, (words[at] >> 16U) - 1);
        readInstruction(op, operands, ids, interface);
        inCode = inCode || op == OpFunction;
        if (inCode || op == OpTypeArray) {
            markReferenced(idOperands(op, operands), ids);
        }
    }
    for (const Id& id : ids) {
        if (id.isResource && id.isUsed) {
            interface.resources.push_back(id.resource);
        }
        if (id.constantId && id.isReferenced) {
            interface.constantIds.push_back(*id.constantId);
        }
    }
    return interface;
}

} // namespace froblins::gpu
