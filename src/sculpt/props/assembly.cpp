#include "sculpt/props/assembly.hpp"

#include "content/mesh/triangle_tree.hpp"
#include "content/model/shading_frames.hpp"
#include "core/parallel.hpp"

namespace froblins::sculpt::props {
namespace {

constexpr float kFarEnough = 30;     ///< Metres
constexpr float kDeepestSeen = 1.0F; ///< Metres below the ground, on the steepest slope
constexpr float kClearOfRelief = 0.05F;

PropPoint moved(PropPoint point, const Warp& warp) {
    constexpr float kStep = 0.01F;
    mat3 jacobian;
    for (int axis = 0; axis < 3; ++axis) {
        const vec3 step = kStep * mat3(1)[axis];
        jacobian[axis] = (warp(point.position + step) - warp(point.position - step)) / (2 * kStep);
    }
    // The cofactors turn a normal, and exist even where a warp pinches a piece to a point.
    const mat3 cofactors(cross(jacobian[1], jacobian[2]), cross(jacobian[2], jacobian[0]),
                         cross(jacobian[0], jacobian[1]));
    point.relief *= length(jacobian * point.normal);
    point.position = warp(point.position);
    point.normal = content::normalizedOr(cofactors * point.normal, kUp);
    point.tangent = content::tangentNear(point.normal, jacobian * point.tangent);
    return point;
}

/// The `index`th of `count` directions, which are as dense as the cosine about `normal`.
vec3 cosineDirection(vec3 normal, int index, int count) {
    constexpr float kGoldenAngle = 2.399963F;
    const float spread = (static_cast<float>(index) + 0.5F) / static_cast<float>(count);
    const float angle = kGoldenAngle * static_cast<float>(index);
    return facing(normal, std::abs(normal.y) < 0.9F ? kUp : kLeft) *
           vec3(std::sqrt(spread) * vec2(std::cos(angle), std::sin(angle)), std::sqrt(1 - spread));
}

/// What is blocked still gives back some light, and more from further off.
float skyShare(const content::TriangleTree& tree, const PropPoint& point) {
    constexpr int kRays = 48;
    const vec3 start = point.position + kClearOfRelief * point.normal;
    float sum = 0;
    for (int ray = 0; ray < kRays; ++ray) {
        const vec3 direction = cosineDirection(point.normal, ray, kRays);
        const float toGround = direction.y < 0 ? std::max(start.y, 0.0F) / -direction.y : kInfinity;
        const float toModel =
            tree.firstAlong(start, direction, kFarEnough, [](std::uint32_t) { return true; }).distance;
        sum += toModel < toGround ? 0.1F + 0.45F * ramp(0, 3, toModel) : 0.45F + 0.55F * ramp(0, 1.2F, toGround);
    }
    return sum / kRays;
}

float lampShare(const content::TriangleTree& tree, const PropPoint& point, vec3 lamp) {
    constexpr float kLanternRadius = 0.3F; // Within which the lantern's own triangles lie
    constexpr int kRays = 12;
    const vec3 start = point.position + 2 * kClearOfRelief * point.normal;
    int clear = 0;
    for (int ray = 0; ray < kRays; ++ray) {
        const vec3 toLamp = lamp + 0.2F * cosineDirection(normalize(start - lamp), ray, kRays) - start;
        clear += tree.blocks(start, normalize(toLamp), std::max(length(toLamp) - kLanternRadius, 0.0F)) ? 0 : 1;
    }
    return ramp(0, 0.6F * kRays, static_cast<float>(clear));
}

bool canBeSeen(const content::TriangleTree& tree, const Corners& corners) {
    constexpr int kRays = 40;
    const vec3 normal = content::normalizedOr(areaVector(corners), kUp);
    for (const vec3 point : {centroid(corners), corners[0], corners[1], corners[2]}) {
        const vec3 start = point + kClearOfRelief * normal;
        for (int ray = 0; ray < kRays && start.y > -kDeepestSeen; ++ray) {
            const vec3 direction = cosineDirection(normal, ray, kRays);
            if ((direction.y > -0.3F || start.y > 0.5F) && !tree.blocks(start, direction, kFarEnough)) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

Warp standing(vec3 at, quat rotation, vec3 scale) {
    return [=](vec3 point) { return at + rotation * (scale * point); };
}

Warp spanning(vec3 from, vec3 to, float length, vec3 front, float girth) {
    const vec3 along = normalize(to - from);
    return standing(from, facing(front - along * dot(front, along), along),
                    {girth, distance(from, to) / length, girth});
}

void Assembly::add(const Surface& piece, const Warp& warp, const Dressing& dressing) {
    constexpr float kCrownShare = 0.6F;
    Surface copy = piece;
    for (PropPoint& point : copy.points) {
        point = moved(point, warp);
        point.tint *= dressing.tint;
        if (dressing.crown) {
            point.normal = normalize(mix(point.normal, normalize(point.position - *dressing.crown), kCrownShare));
            point.tangent = content::tangentNear(point.normal, point.tangent);
            point.relief = 0;
        }
    }
    surface.append(copy);
    dressings.resize(surface.triangles.size(), dressing);
}

void Assembly::add(const Surface& swatch, const Cutout& cutout, const Warp& warp, const Dressing& dressing) {
    const content::props::Swatch corners = content::props::swatchOf(swatch.points);
    Surface piece{.triangles = cutout.triangles};
    for (const vec2 share : cutout.points) {
        piece.points.emplace_back(corners.at(share)).position = vec3(share, 0);
    }
    // A warp that ignores z would leave no normal, so the shape is given a thickness along its own.
    const auto thickened = [&](vec3 point) {
        constexpr float kStep = 0.02F;
        const vec3 flat(point.x, point.y, 0);
        const vec3 across = cross(warp(flat + kStep * kLeft) - warp(flat - kStep * kLeft),
                                  warp(flat + kStep * kUp) - warp(flat - kStep * kUp));
        return warp(flat) + point.z * content::normalizedOr(across, kUp);
    };
    add(piece, thickened, dressing);
}

void Assembly::bend(const Warp& warp) {
    for (PropPoint& point : surface.points) {
        point = moved(point, warp);
    }
    for (std::optional<vec3>* mark : {&lamp, &chimney}) {
        *mark = *mark ? std::optional(warp(**mark)) : std::nullopt;
    }
}

void lightAndTrim(Assembly& model) {
    const Mesh shape = model.surface.shape();
    const content::TriangleTree tree(shape.positions, shape.indices());
    parallelFor(shape.positions.size(), [&](std::size_t index) {
        PropPoint& point = model.surface.points[index];
        point.occlusion = skyShare(tree, point);
        point.lamplight = model.lamp ? lampShare(tree, point, *model.lamp) : 0;
    });

    std::vector<char> isSeen(shape.triangles.size());
    parallelFor(isSeen.size(), [&](std::size_t index) {
        const Dressing& dressing = model.dressings[index];
        isSeen[index] =
            static_cast<char>(dressing.isAlwaysKept || canBeSeen(tree, shape.corners(shape.triangles[index])));
    });
    model.surface = model.surface.filtered({isSeen.begin(), isSeen.end()});
    std::size_t index = 0;
    std::erase_if(model.dressings, [&](const Dressing&) { return isSeen[index++] == 0; });
}

} // namespace froblins::sculpt::props
