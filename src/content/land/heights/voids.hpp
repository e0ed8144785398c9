#pragma once

#include <cmath>
#include <optional>

#include "content/land/heightmap_options.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

/// Voids are the samples of a heightmap that hold no data. Until they are filled, they are NaN.
namespace froblins::content {

inline bool isVoid(float height) {
    return std::isnan(height);
}

/// NaN for what cannot be a height: infinities, and the huge numbers that mapping programs write for "no data".
inline float heightOrVoid(double value) {
    return std::abs(value) < 1e20 ? static_cast<float>(value) : NAN;
}

/// Such as -9999 and -32768.
bool isCustomaryNoData(float value);

/// The lowest sample, if it is a customary no-data value and lies far below all the rest.
std::optional<float> undeclaredNoData(const Grid<float>& samples);

/// Makes voids of the no-data value: the one in `options`, else the one that the file declares, else an undeclared
/// one, of which it warns.
void markVoids(Grid<float>& samples, std::optional<float> declared, const HeightmapOptions& options, const Path& file);

/// Closes the holes smoothly from around them. At least one sample must be a height.
void fillVoids(Grid<float>& samples);

} // namespace froblins::content
