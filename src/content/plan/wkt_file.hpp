#pragma once

#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"

namespace froblins::content {

/// Its last point is its first.
using Ring = std::vector<dvec2>;

/// An outline, then its holes.
using Polygon = std::vector<Ring>;

bool isWktFile(const Path& path);

/// Reads every POLYGON, MULTIPOLYGON and GEOMETRYCOLLECTION in a file of well-known text. Throws InputError, with the
/// line, for bad syntax, a ring that is open, flat or crosses itself, and a hole outside its polygon.
std::vector<Polygon> readWktFile(const Path& path);

} // namespace froblins::content
