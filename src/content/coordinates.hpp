#pragma once

#include "core/math.hpp"

namespace froblins::content {

/// How the positions in a user's files and flags lie on the ground. A scene's are the ground's own. A floor plan and
/// recorded tracks have an origin of their own, maybe far away, and their y points up the page.
struct Coordinates {
    dvec2 origin{0.0}; ///< The ground's top-left corner, in the user's coordinates
    dvec2 axes{1.0};   ///< The sign of each axis

    static Coordinates withYUp(dvec2 topLeft) { return {topLeft, {1.0, -1.0}}; }

    vec2 toGround(dvec2 point) const { return axes * (point - origin); }
    dvec2 fromGround(vec2 point) const { return origin + axes * dvec2(point); }
    /// For a velocity or an offset, either way.
    vec2 turned(vec2 vector) const { return vec2(axes) * vector; }

    bool operator==(const Coordinates&) const = default;
};

/// The farthest from zero that a user's coordinate may be, in metres. Map projections stay within it.
inline constexpr float kMaxCoordinate = 1e8F;

} // namespace froblins::content
