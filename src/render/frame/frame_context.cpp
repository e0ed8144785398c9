#include "render/frame/frame_context.hpp"

#include <algorithm>

#include "shaders/common/actions.h"
#include "shaders/render/frame/visibility_buffer.h"

namespace froblins::render {

shared::FrameUniforms withView(shared::FrameUniforms uniforms, const Frame& frame, const Camera& camera) {
    uniforms.clipFromWorld = camera.clipFromWorld;
    uniforms.viewFromWorld = camera.viewFromWorld;
    std::ranges::copy(frustumPlanes(camera.clipFromWorld), uniforms.frustum);
    uniforms.eye = camera.eye;
    uniforms.pixelsPerMetre = camera.pixelsPerMetre;
    uniforms.targetSize = camera.size;
    uniforms.visibilityPitch = divideRoundingUp(camera.size.x, shared::kTileSide) * shared::kTileSide;
    uniforms.nearDistance = camera.nearDistance;

    uniforms.seconds = static_cast<float>(frame.seconds);
    uniforms.stepsBehind = 1.0F - frame.stepFraction;
    uniforms.propGrowth = frame.propGrowth;
    uniforms.forcedAction = frame.pose ? frame.pose->action : shared::kActionCount;
    uniforms.forcedSeconds = frame.pose ? frame.pose->seconds : 0.0F;
    return uniforms;
}

} // namespace froblins::render
