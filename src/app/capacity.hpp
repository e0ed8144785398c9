#pragma once

#include "app/options.hpp"

namespace froblins::app {

/// The most agents that a run with these options can hold on the device, their larger world included.
std::uint32_t largestCrowd(const gpu::Adapter& adapter, const ShotOptions& options);

/// Throws InputError, naming what would fit, for a crowd or a picture that is too large for the device.
void checkCapacity(const gpu::Adapter& adapter, const ShotOptions& options, std::uint32_t agents);

} // namespace froblins::app
