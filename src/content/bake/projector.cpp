#include "content/bake/projector.hpp"

#include <glm/gtc/color_space.hpp>

#include <algorithm>

#include "content/model/shading_frames.hpp"

namespace froblins::content::bake {
namespace {

/// Shares of the longest edge of the cage's triangle: how far a ray looks, and how far it is believed with no check.
constexpr float kRayReach = 1.0F;
constexpr float kTrustedReach = 0.1F;

/// A ray grazes the surface if it goes this many times as far as the nearest point is.
constexpr float kGrazingRatio = 3.0F;

/// Shares of the diagonal. Occlusion is from what is near, since a limb further off may move.
constexpr float kOcclusionReach = 0.06F;
constexpr float kOcclusionLift = 2e-4F;

constexpr int kRaysPerTexel = 3;
constexpr int kTexelsPerBlock = 16;

/// Spread by the cosine over the half of the sky around +Z, along a golden spiral.
const std::array<vec3, kRaysPerTexel* kTexelsPerBlock> kSkyDirections = [] {
    constexpr float kGoldenAngle = 2.399963F;
    constexpr float kWidest = 0.93F; // Lower rays would meet the facets around them
    std::array<vec3, kRaysPerTexel * kTexelsPerBlock> directions{};
    for (std::size_t ray = 0; ray < directions.size(); ++ray) {
        const float spread = kWidest * (static_cast<float>(ray) + 0.5F) / static_cast<float>(directions.size());
        const float angle = kGoldenAngle * static_cast<float>(ray);
        directions.at(ray) = {std::sqrt(spread) * vec2(std::cos(angle), std::sin(angle)), std::sqrt(1.0F - spread)};
    }
    return directions;
}();

} // namespace

Projector::Projection Projector::project(const CagePoint& point) const {
    const Cage& cage = fitted_.cage;
    const Triangle& triangle = cage.triangles[point.triangle];
    float edge = 0.0F;
    for (const std::uint32_t corner : triangle) {
        edge = std::max(
            edge, distance(cage.vertices[corner].position, cage.vertices[cornerAfter(triangle, corner)].position));
    }
    // A part that the cage has lost may still show as relief on another.
    const std::function<bool(std::uint32_t)> isOwn =
        [this, own = fitted_.parts[cage.points[triangle[0]]]](std::uint32_t other) {
            const std::uint32_t part = surface_.partOfTriangle(other);
            return part == own || !fitted_.hasPart[part];
        };
    Projection best;
    for (const float way : {1.0F, -1.0F}) {
        const float reach = std::min(best.hit.distance, kRayReach * edge);
        const TriangleTree::Hit hit = surface_.tree().firstAlong(point.position, way * point.normal, reach, isOwn);
        if (hit.distance < best.hit.distance && dot(surface_.faceNormal(hit.triangle), point.normal) > 0.0F) {
            best = {hit, way * hit.distance};
        }
    }
    if (best.hit.distance > kTrustedReach * edge) {
        const TriangleTree::Hit nearest = surface_.tree().nearest(point.position, isOwn);
        if (best.hit.distance > kGrazingRatio * nearest.distance + kTrustedReach * edge) {
            best = {nearest, dot(nearest.point - point.position, point.normal)};
        }
    }
    return best;
}

float Projector::openness(const TriangleTree::Hit& hit, vec3 normal, ivec2 texel) const {
    // The frame must turn smoothly from texel to texel, or their rays would not add up to the whole sky.
    const vec3 tangent = tangentNear(normal, vec3(0.48F, 0.8F, 0.36F));
    const mat3 axes(tangent, cross(normal, tangent), normal);
    const vec3 origin = hit.point + kOcclusionLift * surface_.faceNormal(hit.triangle);
    int clear = 0;
    for (int ray = texel.x % 4 + 4 * (texel.y % 4); ray < std::ssize(kSkyDirections); ray += kTexelsPerBlock) {
        clear += surface_.tree().blocks(origin, axes * kSkyDirections[ray], kOcclusionReach) ? 0 : 1;
    }
    return static_cast<float>(clear) / kRaysPerTexel;
}

DetailSample Projector::sample(const CagePoint& point) const {
    const auto [hit, height] = project(point);
    PaintedPoint painted = paint_.at(hit);
    painted.surface.r *= openness(hit, normalizedOr(surface_.shadingNormal(hit), point.normal), point.texel);
    DetailSample detail{.height = height, .normal = painted.normal, .surface = toBytes(painted.surface)};
    detail.colors[0] = Rgba8(glm::u8vec3(toBytes(glm::convertLinearToSRGB(painted.color))), painted.isHole ? 0 : 255);
    if (painted.emission != vec3(0.0F)) {
        detail.colors[1] = toBytes(glm::convertLinearToSRGB(painted.emission));
    }
    detail.colors[1].a = 255;
    return detail;
}

} // namespace froblins::content::bake
