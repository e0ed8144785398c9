#pragma once

#include "core/files.hpp"
#include "core/math.hpp"
#include "gpu/device.hpp"

namespace froblins::app {

struct FieldOptions {
    Path map;
    ivec2 goal{}; ///< Column and row
    Path output;  ///< .npy or .png
    Path summary;
    gpu::DeviceOptions device;
};

/// Solves one travel-time field on the GPU, at a cost of 1 a cell.
void runField(const FieldOptions& options);

} // namespace froblins::app
