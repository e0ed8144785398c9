#pragma once

#include <cstdint>
#include <optional>

#include "content/land/load_world.hpp"
#include "gpu/device.hpp"

namespace froblins::app {

struct SimulateOptions {
    content::WorldRequest world;
    gpu::DeviceOptions device;
    /// A run ends early once everyone has left. With no count it lasts until everyone who can leave has or is stuck,
    /// for an hour after the last is due to enter at most; or for 30 s in a world where somebody stays for good.
    std::optional<std::uint64_t> steps;
    Path trajectories;
    std::uint32_t every = 1; ///< Steps between the rows of one agent
    Path summary;
};

/// Runs the crowd without drawing it, and prints how it went.
void runSimulate(const SimulateOptions& options);

} // namespace froblins::app
