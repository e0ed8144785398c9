#pragma once

#include "app/options/settings.hpp"
#include "gpu/adapter.hpp"

namespace froblins::app {

/// The preset that `--quality auto` stands for on a device.
render::Quality automaticQuality(const gpu::Adapter& adapter);

/// The settings that a request stands for on a device. Every command that draws starts from these.
Settings resolveSettings(const SettingsRequest& request, const gpu::Adapter& adapter);

} // namespace froblins::app
