#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "app/options/device_defaults.hpp"
#include "content/land/load_world.hpp"
#include "gpu/device.hpp"
#include "render/frame/frame.hpp"
#include "shaders/common/agent.h"

namespace froblins::app {

inline constexpr ivec2 kDefaultSize{1280, 720};

/// What to draw, how, and on which device: the flags that the demo and `compare` share.
struct DrawingOptions {
    content::WorldRequest world;

    std::string camera; ///< A name or a free camera; empty for the scene's usual one
    float turnDegrees = 0.0F;
    std::optional<render::PoseOverride> pose;
    bool split = false;

    SettingsRequest settings;
    std::optional<ivec2> size;
    std::optional<std::uint32_t> frames;
    std::optional<std::uint32_t> warmup;
    float startSeconds = 0.0F;     ///< Of the scene, which pass before the first frame
    std::uint32_t supersample = 1; ///< The scene is drawn this many times as wide and as high, and then scaled down
    gpu::DeviceOptions device;

    uvec2 pictureSize() const { return size.value_or(kDefaultSize); }
    std::uint64_t startSteps() const { return std::llround(double{startSeconds} * shared::kStepsPerSecond); }
};

} // namespace froblins::app
