#include "sculpt/froblin/anatomy.hpp"
#include "sculpt/froblin/hide.hpp"
#include "sculpt/froblin/pieces.hpp"

namespace froblins::sculpt {
namespace {

/// The trunk is cut into a front and a back, each limb and ear into two halves, and the head at the lips.
ChartHint chartAt(const Field& body, vec3 point, vec3 normal) {
    enum Region { Trunk = 0, Crown = 2, Palate, Tongue, Ears, Arm = Ears + 2, Leg = Arm + 2 };
    const Side side = point.x < 0 ? Side::Right : Side::Left;
    const auto halves = [&](Region region, vec3 axis, float density) {
        return ChartHint{region + (dot(normal, onSide(axis, side)) > 0 ? 1 : 0), density};
    };
    const vec3 upper = skullFrame().toLocal(point);
    const vec3 lower = jawFrame().toLocal(point);
    const float smile = kSmile * squared(point.x);
    const bool betweenJaws = upper.z > 0 && upper.y - smile < 0.045F && lower.y - smile > -0.05F;

    using enum Bone;
    switch (leftTwin(body.boneAt(point))) {
    case Ear:
    case EarTip:
        return halves(Ears, {0.42F, 0.1F, 0.9F}, 1.0F);
    case UpperArm:
    case Forearm:
    case Hand:
    case Fingers:
        return halves(Arm, handFrame().rotation * kUp, 1.0F);
    case Thigh:
    case Shin:
        return halves(Leg, {0.3F, 0.35F, 0.9F}, 0.95F);
    case Foot:
    case Toes:
        return halves(Leg, point.y > 0.035F ? vec3(0.3F, 0.35F, 0.9F) : kUp, 0.95F);
    case Head:
        return betweenJaws && (normal.y < -0.6F || (std::abs(upper.x) < 0.16F && upper.z < 0.12F))
                   ? ChartHint{Palate, 0.6F}
                   : ChartHint{Crown, 1.5F};
    case Jaw:
        if (betweenJaws && dot(normal, jawFrame().rotation * kUp) > 0.3F) {
            return {Tongue, 0.9F};
        }
        [[fallthrough]];
    default:
        return {point.z > 0 ? Trunk : Trunk + 1, 1.1F};
    }
}

/// The face and digits get more triangles, and so does the back, whose warts need vertices to raise them.
float importanceAt(vec3 point) {
    const vec3 p = folded(point);
    const float head = ramp(0.62F, 0.75F, p.y) * ramp(0.3F, 0.24F, p.x);
    const float back = ramp(-0.04F, -0.1F, p.z) * ramp(0.24F, 0.18F, p.x);
    const float digits = std::max(ramp(0.46F, 0.52F, p.x), ramp(0.05F, 0.03F, p.y));
    return 1 + 1.5F * (head + back) + digits;
}

} // namespace

Piece bodyPiece() {
    const Field body = bodyField();

    return {.field = body,
            .gridSpacing = 0.006F,
            .triangleCount = 4200,
            .importance = importanceAt,
            .chartPlan = [body](vec3 point, vec3 normal) { return chartAt(body, point, normal); },
            .painter = hidePainter(body)};
}

} // namespace froblins::sculpt
