#pragma once

#include <vector>

#include "core/math.hpp"
#include "gpu/shader.hpp"
#include "gpu/vulkan.hpp"

namespace froblins::gpu {

struct ShaderResource {
    std::uint32_t set = 0;
    std::uint32_t binding = 0;
    VkDescriptorType type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
};

/// What a pipeline must know about a shader, read from its SPIR-V so that nothing is declared twice.
struct ShaderInterface {
    VkShaderStageFlagBits stage = VK_SHADER_STAGE_COMPUTE_BIT;
    uvec3 groupSize{1};
    std::vector<ShaderResource> resources;  ///< Those that the code touches, of all that it declares
    std::vector<std::uint32_t> constantIds; ///< Likewise of its specialization constants
};

ShaderInterface reflect(const Shader& shader);

} // namespace froblins::gpu
