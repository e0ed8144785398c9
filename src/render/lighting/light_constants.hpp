#pragma once

#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// The specialization constants of light_constants.glsl.
gpu::Constants lightConstants(const shared::FrameUniforms& uniforms, const Settings& settings,
                              const gpu::Image& shadowMaps);

} // namespace froblins::render
