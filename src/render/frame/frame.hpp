#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "content/scene.hpp"
#include "render/frame/settings.hpp"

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
};

/// What a frame drew in its main view.
struct FrameCounts {
    std::uint32_t visible = 0;
    std::uint32_t lodNear = 0;
    std::uint32_t lodMid = 0;
    std::uint32_t lodFar = 0;
    std::uint32_t lodImpostor = 0;
    float tessLevel = 1.0F;      ///< The level of Fixed and Budget; the highest edge factor of the others
    std::uint64_t triangles = 0; ///< Of characters, after tessellation
};

} // namespace froblins::render
