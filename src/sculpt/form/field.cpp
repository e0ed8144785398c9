#include "sculpt/form/field.hpp"

namespace froblins::sculpt {
namespace {

constexpr float kGradientStep = 0.0008F; // metres
constexpr int kProjectionSteps = 3;
/// Ellipsoids and blades can report less than the distance to their bounds. Skipping them only well beyond the
/// reach of a blend keeps the field continuous.
constexpr float kCullSlack = 1.3F;

bool isBeyond(const Box& box, vec3 point, float reach) {
    const vec3 outside = max(max(box.min - point, point - box.max), 0.0F);
    return dot(outside, outside) > squared(kCullSlack * std::max(reach, 0.0F));
}

float distanceToPart(const Part& part, vec3 point) {
    float distance = kInfinity;
    for (const Form& form : part.forms) {
        if (isBeyond(form.shape.bounds, point, form.blend + (form.carves ? -distance : distance))) {
            continue;
        }
        const float own = form.shape.distance(point);
        distance = form.carves ? smoothMax(distance, -own, form.blend) : smoothMin(distance, own, form.blend);
    }
    return distance;
}

} // namespace

Field::Field(std::vector<Part> parts, Symmetry symmetry) : parts_(std::move(parts)), symmetry_(symmetry) {
    for (const Part& part : parts_) {
        Box box;
        for (const Form& form : part.forms) {
            if (!form.carves) {
                box.include(form.shape.bounds.min - form.blend / 4);
                box.include(form.shape.bounds.max + form.blend / 4);
            }
        }
        partBounds_.push_back(box);
        bounds_.include(box.min - part.blend / 4);
        bounds_.include(box.max + part.blend / 4);
    }
    if (symmetry_ == Symmetry::Mirrored) {
        bounds_.min.x = -bounds_.max.x;
    }
}

float Field::distance(vec3 point) const {
    point = modelled(point);
    float distance = kInfinity;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        if (!isBeyond(partBounds_[i], point, distance + parts_[i].blend)) {
            distance = smoothMin(distance, distanceToPart(parts_[i], point), parts_[i].blend);
        }
    }
    return distance;
}

vec3 Field::normal(vec3 point) const {
    vec3 gradient(0);
    for (const vec3 corner : {vec3(1, 1, 1), vec3(1, -1, -1), vec3(-1, 1, -1), vec3(-1, -1, 1)}) {
        gradient += corner * distance(point + kGradientStep * corner);
    }
    return gradient == vec3(0) ? kUp : normalize(gradient);
}

vec3 Field::project(vec3 point) const {
    const vec3 direction = normal(point);
    for (int step = 0; step < kProjectionSteps; ++step) {
        point -= direction * distance(point);
    }
    return point;
}

// The secant steps are damped while the gap is wide, so that a ray which slips past a thin edge settles where it comes
// closest.
float Field::distanceAlong(vec3 start, vec3 direction, float scale) const {
    constexpr int kMostSteps = 16;
    constexpr float kLongestReach = 0.02F; // metres
    constexpr float kWideGap = 0.004F;     // metres
    constexpr float kCloseEnough = 4e-6F;  // metres
    float along = 0;
    float gap = distance(start);
    float slope = 1;
    for (int i = 0; i < kMostSteps && std::abs(gap * slope) > kCloseEnough * scale; ++i) {
        const float step = -gap * slope / (slope * slope + std::abs(gap) / (kWideGap * scale));
        along += step;
        const float next = distance(start + along * direction);
        slope = (next - gap) / step;
        gap = next;
    }
    return std::clamp(along, -kLongestReach * scale, kLongestReach * scale);
}

Bone Field::boneAt(vec3 point) const {
    const vec3 at = modelled(point);
    const Part& part = *std::ranges::min_element(parts_, {}, [&](const Part& p) { return distanceToPart(p, at); });
    const Form& form = *std::ranges::min_element(
        part.forms, {}, [&](const Form& f) { return f.carves ? kInfinity : f.shape.distance(at); });
    return at == point ? form.bone : onSide(form.bone, Side::Right);
}

float Field::distanceTo(Tissue tissue, vec3 point, float limit) const {
    point = modelled(point);
    for (const Part& part : parts_) {
        for (const Form& form : part.forms) {
            if (form.tissue == tissue && !isBeyond(form.shape.bounds, point, limit)) {
                limit = std::min(limit, form.shape.distance(point));
            }
        }
    }
    return limit;
}

} // namespace froblins::sculpt
