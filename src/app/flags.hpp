#pragma once

#include "app/command.hpp"
#include "app/options.hpp"

/// Flags that several commands share.
namespace froblins::app {

inline constexpr std::uint32_t kMaxFrames = 1'000'000'000;

void addWorldFlags(const Command& command, content::WorldRequest& world);
void addDeviceFlags(const Command& command, gpu::DeviceOptions& device);
/// Includes the two sets above.
void addShotFlags(const Command& command, ShotOptions& shot);

} // namespace froblins::app
