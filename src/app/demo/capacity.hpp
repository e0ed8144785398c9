#pragma once

#include "app/options/drawing_options.hpp"

namespace froblins::app {

std::uint32_t agentCountOf(const content::World& world);

/// Throws InputError, naming what would fit, for a crowd or a picture that is too large for the device.
void checkCapacity(const gpu::Adapter& adapter, const DrawingOptions& options, std::uint32_t agents);

/// Likewise for a crowd that is only simulated.
void checkSimulationCapacity(const gpu::Adapter& adapter, const gpu::DeviceOptions& options,
                             const content::World& world);

/// How many copies of the agents fit beside the simulation: at least one if checkSimulationCapacity() passes.
std::uint64_t agentReadbacksThatFit(const gpu::Adapter& adapter, const gpu::DeviceOptions& options,
                                    const content::World& world);

} // namespace froblins::app
