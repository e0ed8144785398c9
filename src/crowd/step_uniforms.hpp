#pragma once

#include <cstdint>

#include "gpu/commands.hpp"
#include "shaders/crowd/crowd.h"

namespace froblins::crowd {

/// The uniforms as of one step, staged for the commands that are being recorded.
struct StepUniforms {
    gpu::BufferRange buffer; ///< A shared::CrowdUniforms
    std::uint64_t step = 0;
    std::uint32_t agentCount = 0;
};

inline StepUniforms stageUniforms(gpu::Commands& commands, shared::CrowdUniforms uniforms, std::uint64_t step) {
    uniforms.step = static_cast<std::uint32_t>(step);
    uniforms.front = static_cast<int>(step % 2);
    return {commands.stage(gpu::bytesOf(uniforms)), step, uniforms.agentCount};
}

} // namespace froblins::crowd
