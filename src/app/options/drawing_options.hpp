#pragma once

#include <optional>
#include <string>

#include "app/options/settings.hpp"
#include "content/land/load_world.hpp"
#include "gpu/device.hpp"
#include "render/frame.hpp"

namespace froblins::app {

inline constexpr ivec2 kDefaultSize{1280, 720};

/// What to draw, how, and on which device: the flags that the demo and `compare` share.
struct DrawingOptions {
    content::WorldRequest world;
    Path character;
    Path displacement;

    std::string camera; ///< A name or a free camera; empty for the scene's usual one
    float turnDegrees = 0.0F;
    std::optional<render::PoseOverride> pose;
    bool split = false;

    SettingsRequest settings;
    std::optional<ivec2> size;
    std::optional<std::uint32_t> frames;
    std::optional<std::uint32_t> warmup;
    gpu::DeviceOptions device;
};

/// The preset that `--quality auto` stands for on a device.
inline render::Quality automaticQuality(const gpu::Adapter& adapter) {
    if (adapter.isCpu()) {
        return render::Quality::Low;
    }
    return adapter.type == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU ? render::Quality::High : render::Quality::Medium;
}

} // namespace froblins::app
