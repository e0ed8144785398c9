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

    gpu::Constants constantsAnd(const std::vector<std::uint32_t>& own) const {
        gpu::Constants all = constants;
        for (const std::uint32_t value : own) {
            all = all.with({{count32(all.sorted()), value}});
        }
        return all;
    }
};

inline bool showsGroundOverlay(const Frame& frame) {
    const View view = frame.settings.view;
    return frame.groundOverlay != nullptr && (view == View::Field || view == View::Density || view == View::Bins);
}

/// A value for each Quality, from low to high.
template <typename T>
using ByQuality = std::array<T, 3>;

template <typename T>
const T& pick(const ByQuality<T>& values, Quality quality) {
    return values.at(static_cast<std::size_t>(quality));
}

} // namespace froblins::render
