#pragma once

#include <functional>
#include <vector>

#include "sculpt/form/maths.hpp"

namespace froblins::sculpt {

/// A solid, known by its signed distance: negative inside, and close to true metres near the surface.
struct Shape {
    std::function<float(vec3)> distance;
    Box bounds;
};

/// A point on a tube's axis and the radius there.
struct Knot {
    vec3 centre;
    float radius;
};

Shape ball(vec3 centre, float radius);
Shape ellipsoid(vec3 centre, vec3 radii);

/// A ball swept along a spline through the knots.
Shape tube(const std::vector<Knot>& knots);

/// A tube pressed to `thinness` times its thickness along `axis`.
Shape blade(const std::vector<Knot>& knots, vec3 axis, float thinness);

/// A triangle grown by `radius` in every direction.
Shape sheet(vec3 a, vec3 b, vec3 c, float radius);

/// An ellipsoid chipped by random planes, whose edges are rounded over that many metres.
Shape chippedLump(vec3 centre, vec3 radii, std::uint32_t seed, float rounding = 0.008F);

Shape roundedBox(vec3 centre, vec3 halfSize, float rounding);

/// A closed outline of radii and heights, turned about Y and grown by `rounding`.
Shape lathe(const std::vector<vec2>& outline, float rounding);

/// A line with its corners cut twice over, and its ends kept.
std::vector<vec2> smoothed(std::vector<vec2> line);

/// A shape whose points are moved by a gentle `offset`, of `most` metres at most.
Shape warped(Shape shape, std::function<vec3(vec3)> offset, float most);

/// Everything above (`side` 1) or below (`side` -1) the surface y = height + curl x².
Shape halfSpace(float side, float height, float curl = 0);

/// A shape that was modelled in `frame`.
Shape placed(Shape shape, const Frame& frame);

} // namespace froblins::sculpt
