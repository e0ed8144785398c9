#pragma once

#include <array>

#include "gpu/descriptors.hpp"
#include "render/frame/camera.hpp"
#include "render/frame/frame.hpp"
#include "render/frame/raster_limits.hpp"
#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/frame/frame.h"

namespace froblins::render {

/// What every pass may know about the frame. It does not change while the frame is recorded.
struct FrameContext {
    const Frame& frame;
    const Settings& settings;
    Camera camera;
    shared::FrameUniforms uniforms;
    gpu::Bindings frameSet;   ///< Set 1 of the shaders: the uniforms, heights, light map, shadow maps and contact map
    gpu::Constants constants; ///< Those of light_constants.glsl, and of the scene's targets
    gpu::TargetFormats sceneTargets;
    gpu::TargetFormats shadowTargets;
    bool isHybrid; ///< Whether the frame has a visibility buffer and the compute rasteriser
    RasterLimits rasterLimits;
    bool showsVerdicts = false; ///< The characters are painted by what culling made of them in the view before
};

/// Adds the frame's camera and time to the uniforms of its world.
shared::FrameUniforms withView(shared::FrameUniforms uniforms, const Frame& frame, const Camera& camera);

inline bool showsGroundOverlay(const Frame& frame) {
    return frame.groundOverlay != nullptr && isGroundOverlay(frame.settings.view);
}

/// Draws the edges of what `spec` has drawn, over it, for the wireframe view.
inline gpu::GraphicsSpec asLines(gpu::GraphicsSpec spec) {
    spec.wireframe = true;
    spec.depth = gpu::Depth::Test;
    spec.depthSlopeBias = 1.5F;
    spec.blend = gpu::Blend::Premultiplied;
    return spec;
}

/// A value for each Quality, from low to ultra.
template <typename T>
using ByQuality = std::array<T, 4>;

template <typename T>
const T& pick(const ByQuality<T>& values, Quality quality) {
    return values.at(static_cast<std::size_t>(quality));
}

} // namespace froblins::render
