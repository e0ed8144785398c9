#pragma once

#include "app/cli/command_parser.hpp"
#include "app/options/drawing_options.hpp"

/// Flags that several commands share.
namespace froblins::app {

inline constexpr std::uint32_t kMaxFrames = 1'000'000'000;

void addWorldFlags(const CommandParser& command, content::WorldRequest& world);
void addDeviceFlags(const CommandParser& command, gpu::DeviceOptions& device);
void addSettingFlags(const CommandParser& command, SettingsRequest& settings);
/// Includes the three sets above.
void addDrawingFlags(const CommandParser& command, DrawingOptions& drawing);

} // namespace froblins::app
