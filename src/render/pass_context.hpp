#pragma once

#include <vector>

#include "gpu/descriptors.hpp"
#include "render/camera.hpp"
#include "render/frame.hpp"

namespace froblins::render {

/// One orthographic view from the sun. Depth is reversed, and casters nearer the sun than depth 1 are clamped.
struct ShadowCascade {
    mat4 clipFromWorld{1.0F};
    float metresPerTexel = 1.0F;
};

/// What every pass of a frame is told.
struct PassContext {
    const Frame& frame;
    Camera camera;
    std::vector<ShadowCascade> cascades; ///< Four at most, nearest first; none with shadows off
    gpu::Bindings shared;                ///< Set 1, as shaders/render/lighting.glsl declares it
    gpu::Constants constants;            ///< lighting.glsl's specialization constants; a pass appends its own
    gpu::TargetFormats sceneTargets;
    gpu::TargetFormats shadowTargets;
};

} // namespace froblins::render
