#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/math.hpp"
#include "core/random.hpp"

namespace froblins::content::props {

struct Paint {
    vec3 color{0.5F}; ///< Linear albedo
    float roughness = 1.0F;
    float metallic = 0.0F;
    float glow = 0.0F;      ///< 0 to 1
    float grain = 0.0F;     ///< How strongly the rock texture shows
    float occlusion = 1.0F; ///< The share of the sky's light that reaches it

    Paint tinted(vec3 factor) const;
    Paint shaded(float share) const;
};

/// As shaders/render/meshes/prop_vertex.glsl takes it.
struct PropVertex {
    vec3 position{};
    std::uint32_t normal = 0;
    std::uint32_t paint = 0;
    std::uint32_t finish = 0;
};

struct Mesh {
    std::vector<PropVertex> vertices;
    std::vector<std::uint32_t> indices;
};

/// A circle about the Y axis.
struct Ring {
    float radius = 0.0F;
    float height = 0.0F;
    Paint paint;
};

struct PaintedPoint {
    vec3 position{};
    Paint paint;
};

/// A small kit of solids to model props with.
class MeshBuilder {
public:
    /// May move or repaint each point of a lathe.
    using Carver = std::function<void(PaintedPoint& point, int side, int ring)>;

    explicit MeshBuilder(std::uint32_t seed) : random(seed) {}

    /// A smooth surface through rings that run from the bottom up its outside.
    void lathe(std::span<const Ring> rings, int sides, const Carver& carve = {});
    void lathe(std::initializer_list<Ring> rings, int sides, const Carver& carve = {}) {
        lathe(std::span(rings), sides, carve);
    }

    /// A flat convex face, counter-clockwise from outside.
    void polygon(std::span<const PaintedPoint> corners);

    /// An ellipsoid cut into flat faces, of which those that look up take on `top`.
    void rock(vec3 centre, vec3 radii, int faces, const Paint& paint, const Paint& top);

    /// The part of a faceted lump that sticks out of a surface.
    void nugget(vec3 base, vec3 normal, float size, int sides, const Paint& paint);

    /// A squared timber.
    void beam(vec3 from, vec3 to, vec2 halfSize, const Paint& paint);

    /// A shallow dome that looks along `normal`.
    void boss(vec3 centre, vec3 normal, vec2 radii, int sides, const Paint& paint, float bulge = 0.25F);

    Mesh mesh;
    Random random;

private:
    /// The grain is projected along the axis nearest to `face`, which a triangle's vertices must agree on.
    void addVertex(const PaintedPoint& point, vec3 normal, vec3 face = {0.0F, 0.0F, 1.0F});
    void addFan(std::uint32_t first);
};

/// The point of a circle about the Y axis that lies at a heading.
vec3 around(float heading, float radius, float height);

} // namespace froblins::content::props
