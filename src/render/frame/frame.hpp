#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "content/scene.hpp"
#include "render/frame/settings.hpp"
#include "shaders/render/models/verdicts.h"

namespace froblins::gpu {
class Buffer;
class Image;
} // namespace froblins::gpu

namespace froblins::render {

/// Holds every character in one action's clip, for portraits.
struct PoseOverride {
    std::uint32_t action = 0; ///< From shaders/common/actions.h
    float seconds = 0.0F;
};

/// Everything that may differ between two frames.
struct Frame {
    Settings settings;
    content::Viewpoint camera;
    double seconds = 0.0;      ///< Simulated time, for clips, clouds and ghosts
    float stepFraction = 1.0F; ///< Where the frame lies between the crowd's last two steps

    const gpu::Buffer* agents = nullptr; ///< Of shared::Agent
    std::uint32_t agentCount = 0;
    std::span<const content::Hazard> hazards; ///< Where they are now
    float propGrowth = 0.0F;                  ///< 0 to 1: blends each placed prop from its size to its grown size
    /// For the Field, Density and Bins views: sRGB colours that span the world, ready to be sampled.
    const gpu::Image* groundOverlay = nullptr;

    std::optional<PoseOverride> pose;
    /// Left of this fraction of the width, characters are drawn without tessellation.
    std::optional<float> split;
    /// The crowd is then culled for this camera first, and painted by the verdicts. An inset shows what it sees.
    std::optional<content::Viewpoint> frozenCamera;
};

/// Pixels of a picture, from its top-left corner.
struct PictureArea {
    uvec2 corner{};
    uvec2 size{};
};

/// Where a picture of this size shows Frame::frozenCamera's view.
inline PictureArea frozenViewInset(uvec2 picture) {
    const uvec2 size = glm::max(3U * picture / 10U, 1U);
    return {picture - size - std::min(picture.x, picture.y) / 60U, size};
}

/// What a frame drew in its main view.
struct FrameCounts {
    std::uint32_t visible = 0;
    std::uint32_t lodNear = 0;
    std::uint32_t lodMid = 0;
    std::uint32_t lodFar = 0;
    std::uint32_t lodImpostor = 0;
    float tessLevel = 1.0F;           ///< The level of Fixed and Budget; the highest edge factor of the others
    std::uint64_t triangles = 0;      ///< Of characters, after tessellation
    shared::VerdictCounts verdicts{}; ///< Of Frame::frozenCamera's view, if there is one
};

} // namespace froblins::render
