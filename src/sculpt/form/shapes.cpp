#include "sculpt/form/shapes.hpp"

#include "core/random.hpp"

#include <utility>

namespace froblins::sculpt {
namespace {

constexpr int kSegmentsPerSpan = 5;
constexpr float kTiny = 1e-9F;
constexpr float kFarAway = 10.0F; // metres

/// Samples the Catmull-Rom spline through the knots.
std::vector<Knot> subdivide(const std::vector<Knot>& knots) {
    if (knots.size() < 3) {
        return knots;
    }
    std::vector<vec4> points;
    points.reserve(knots.size() + 2);
    for (const Knot& knot : knots) {
        points.emplace_back(knot.centre, knot.radius);
    }
    points.insert(points.begin(), 2.0F * points[0] - points[1]);
    points.push_back(2.0F * points.back() - points[points.size() - 2]);

    std::vector<Knot> samples;
    for (std::size_t span = 0; span + 3 < points.size(); ++span) {
        const vec4* p = &points[span];
        for (int step = 0; step < kSegmentsPerSpan; ++step) {
            const float t = static_cast<float>(step) / kSegmentsPerSpan;
            const vec4 cubic = 3.0F * (p[1] - p[2]) + p[3] - p[0];
            const vec4 quadratic = 2.0F * p[0] - 5.0F * p[1] + 4.0F * p[2] - p[3];
            const vec4 sample = p[1] + 0.5F * t * (p[2] - p[0] + t * (quadratic + t * cubic));
            samples.push_back({vec3(sample), sample.w});
        }
    }
    samples.push_back(knots.back());
    return samples;
}

Box boundsOf(const std::vector<Knot>& knots) {
    Box bounds;
    for (const Knot& knot : knots) {
        bounds.include(knot.centre - knot.radius);
        bounds.include(knot.centre + knot.radius);
    }
    return bounds;
}

/// The hull of two balls.
class Cone {
public:
    Cone(Knot from, Knot to)
        : from_(from), length_(distance(from.centre, to.centre)), axis_((to.centre - from.centre) / length_),
          flare_((to.radius - from.radius) / length_), lean_(flare_ / std::sqrt(std::max(1 - squared(flare_), 0.1F))) {}

    /// The swept ball whose surface is nearest to `point`.
    Knot nearest(vec3 point) const {
        const vec3 offset = point - from_.centre;
        const float along = dot(offset, axis_);
        const float across = std::sqrt(std::max(dot(offset, offset) - along * along, 0.0F));
        const float at = std::clamp(along + lean_ * across, 0.0F, length_);
        return {from_.centre + at * axis_, from_.radius + at * flare_};
    }

private:
    Knot from_;
    float length_;
    vec3 axis_;
    float flare_;
    float lean_;
};

std::vector<Cone> conesAlong(const std::vector<Knot>& samples) {
    std::vector<Cone> cones;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        cones.emplace_back(samples[i - 1], samples[i]);
    }
    return cones;
}

/// The distance to the cones, and the offset from the axis of the nearest.
std::pair<float, vec3> measure(const std::vector<Cone>& cones, vec3 point) {
    std::pair best{kInfinity, vec3(0)};
    for (const Cone& cone : cones) {
        const Knot knot = cone.nearest(point);
        const float gap = distance(point, knot.centre) - knot.radius;
        if (gap < best.first) {
            best = {gap, point - knot.centre};
        }
    }
    return best;
}

float distanceToSegment(vec3 point, vec3 from, vec3 to) {
    const vec3 along = to - from;
    return distance(point, from + along * std::clamp(dot(point - from, along) / dot(along, along), 0.0F, 1.0F));
}

} // namespace

Shape ball(vec3 centre, float radius) {
    return {[=](vec3 point) { return distance(point, centre) - radius; }, {centre - radius, centre + radius}};
}

Shape ellipsoid(vec3 centre, vec3 radii) {
    const auto measureFrom = [centre, inverse = 1.0F / radii](vec3 point) {
        const vec3 unit = (point - centre) * inverse + kTiny;
        const float level = length(unit);
        return (level - 1) * level / length(unit * inverse);
    };
    return {measureFrom, {centre - radii, centre + radii}};
}

Shape tube(const std::vector<Knot>& knots) {
    const std::vector<Knot> samples = subdivide(knots);
    return {[cones = conesAlong(samples)](vec3 point) { return measure(cones, point).first; }, boundsOf(samples)};
}

Shape blade(const std::vector<Knot>& knots, vec3 axis, float thinness) {
    const mat3 stretch = mat3(1) + (1 / thinness - 1) * outerProduct(normalize(axis), normalize(axis));
    std::vector<Knot> samples = subdivide(knots);
    const Box bounds = boundsOf(samples);
    for (Knot& sample : samples) {
        sample.centre = stretch * sample.centre;
    }
    const auto measureFrom = [stretch, cones = conesAlong(samples)](vec3 point) {
        const auto [gap, offset] = measure(cones, stretch * point);
        return gap * length(offset) / (length(stretch * offset) + kTiny);
    };
    return {measureFrom, bounds};
}

Shape sheet(vec3 a, vec3 b, vec3 c, float radius) {
    const auto measureFrom = [=, normal = normalize(cross(b - a, c - a))](vec3 point) {
        const auto inside = [&](vec3 from, vec3 to) { return dot(cross(to - from, point - from), normal) > 0; };
        if (inside(a, b) && inside(b, c) && inside(c, a)) {
            return std::abs(dot(point - a, normal)) - radius;
        }
        return std::min(
                   {distanceToSegment(point, a, b), distanceToSegment(point, b, c), distanceToSegment(point, c, a)}) -
               radius;
    };
    return {measureFrom, boundsOf({{a, radius}, {b, radius}, {c, radius}})};
}

Shape chippedLump(vec3 centre, vec3 radii, std::uint32_t seed, float rounding) {
    constexpr int kChips = 26;
    Random random(seed);
    std::vector<vec4> planes;
    for (int chip = 0; chip < kChips; ++chip) {
        const vec3 normal = normalize(vec3{random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)});
        planes.emplace_back(normal, -length(normal * radii) * random.uniform(0.76F, 0.9F));
    }
    const Shape whole = ellipsoid(vec3(0), radii);
    const auto measure = [whole, planes, rounding](vec3 point) {
        float distance = whole.distance(point);
        for (const vec4 plane : planes) {
            distance = smoothMax(distance, dot(plane, vec4(point, 1)), rounding);
        }
        return distance;
    };
    return placed({measure, whole.bounds}, {centre});
}

Shape roundedBox(vec3 centre, vec3 halfSize, float rounding) {
    const auto measureFrom = [=](vec3 point) {
        const vec3 beyond = abs(point - centre) - halfSize + rounding;
        return length(max(beyond, 0.0F)) + std::min(std::max({beyond.x, beyond.y, beyond.z}), 0.0F) - rounding;
    };
    return {measureFrom, {centre - halfSize, centre + halfSize}};
}

Shape lathe(const std::vector<vec2>& outline, float rounding) {
    Box bounds;
    for (const vec2 point : outline) {
        bounds.include(vec3(point.x, point.y, point.x) + rounding);
        bounds.include(vec3(-point.x, point.y, -point.x) - rounding);
    }
    const auto measureFrom = [=](vec3 point) {
        const vec2 at(std::sqrt(point.x * point.x + point.z * point.z), point.y);
        float nearest = kInfinity;
        bool isInside = false;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const vec2 from = outline[i];
            const vec2 to = outline[(i + 1) % outline.size()];
            if (from.x > 0 || to.x > 0) { // The axis is no surface
                nearest = std::min(nearest, distanceToSegment(vec3(at, 0), vec3(from, 0), vec3(to, 0)));
            }
            if ((from.y > at.y) != (to.y > at.y)) {
                isInside ^= at.x < from.x + (to.x - from.x) * (at.y - from.y) / (to.y - from.y);
            }
        }
        return (isInside ? -nearest : nearest) - rounding;
    };
    return {measureFrom, bounds};
}

std::vector<vec2> smoothed(std::vector<vec2> line) {
    for (int round = 0; round < 2; ++round) {
        std::vector<vec2> finer{line.front()};
        for (std::size_t i = 1; i < line.size(); ++i) {
            finer.push_back(mix(line[i - 1], line[i], 0.25F));
            finer.push_back(mix(line[i - 1], line[i], 0.75F));
        }
        finer.push_back(line.back());
        line = std::move(finer);
    }
    return line;
}

Shape warped(Shape shape, std::function<vec3(vec3)> offset, float most) {
    const Box bounds{shape.bounds.min - most, shape.bounds.max + most};
    return {[own = std::move(shape.distance), offset = std::move(offset)](vec3 point) {
                return own(point - offset(point));
            },
            bounds};
}

Shape halfSpace(float side, float height, float curl) {
    return {[=](vec3 point) { return side * (height + curl * point.x * point.x - point.y); },
            {vec3(-kFarAway), vec3(kFarAway)}};
}

Shape placed(Shape shape, const Frame& frame) {
    Box bounds;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::bvec3 high(corner & 1, corner & 2, corner & 4);
        bounds.include(frame.toWorld(mix(shape.bounds.min, shape.bounds.max, high)));
    }
    const mat3 localFromWorld = mat3_cast(conjugate(frame.rotation));
    return {[localFromWorld, origin = frame.origin, local = std::move(shape.distance)](vec3 point) {
                return local(localFromWorld * (point - origin));
            },
            bounds};
}

} // namespace froblins::sculpt
