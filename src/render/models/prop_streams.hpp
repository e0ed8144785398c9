#pragma once

#include <glm/packing.hpp>

#include "content/props/scenery.hpp"
#include "gpu/pipeline.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::render {

inline shared::PropInstance instanceOf(const content::props::Placement& placement, std::optional<vec3> lamp = {}) {
    return {.position = placement.position,
            .scale = placement.size.scale,
            .facing = glm::packSnorm2x16(placement.facing),
            .stretchAndTint = glm::packHalf2x16({placement.size.stretch, placement.tint}),
            .lean = glm::packHalf2x16(placement.lean),
            .lamp = lamp ? glm::packSnorm4x8(vec4(*lamp / shared::kLampReach, 1.0F)) : 0U};
}

/// Of PropVertex or of PropInstance, as words.
inline gpu::VertexStream propStream(bool perInstance) {
    return {2 * sizeof(uvec4),
            perInstance,
            {{VK_FORMAT_R32G32B32A32_UINT, 0}, {VK_FORMAT_R32G32B32A32_UINT, sizeof(uvec4)}}};
}

} // namespace froblins::render
