#pragma once

#include <optional>

#include "content/plan/wkt_file.hpp"

namespace froblins::content {

/// Positive if the ring runs anticlockwise with y up.
double signedArea(const Ring& ring);

bool encloses(const Ring& ring, dvec2 point);

struct Crossing {
    std::size_t edge = 0; ///< The later of the two, by its first point
    dvec2 point{};
};

/// A place where two edges of the ring cross. Edges that only touch do not.
std::optional<Crossing> findSelfCrossing(const Ring& ring);

} // namespace froblins::content
