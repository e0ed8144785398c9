#pragma once

#include <optional>
#include <string_view>

#include "core/files.hpp"
#include "core/math.hpp"
#include "gpu/device.hpp"

namespace froblins::app {

enum class FieldFormat : std::uint8_t { Npy, Png };

/// "npy" or "png". Throws InputError.
FieldFormat parseFieldFormat(std::string_view text);

struct FieldOptions {
    Path map;
    ivec2 goal{}; ///< Column and row
    Path output;
    std::optional<FieldFormat> format; ///< By default, as the output's name ends
    Path summary;
    gpu::DeviceOptions device;
};

/// Solves one travel-time field on the GPU, at a cost of 1 a cell.
void runField(const FieldOptions& options);

} // namespace froblins::app
