#include "render/terrain/horizon.hpp"

#include <algorithm>
#include <cmath>

#include "content/world.hpp"

namespace froblins::render {
namespace {

constexpr int kRays = 160;
constexpr int kRings = 32;
constexpr float kFirstRing = 6.0F; ///< Metres
constexpr float kRaysPerRadian = kRays / (2.0F * kPi);
/// Ground counts as this much lower than it is, for the dips between rays and for what its LOD shaves off.
constexpr float kSlackSlope = 0.012F;
constexpr float kSlackPixels = 14.0F;

} // namespace

Horizon::Horizon(const content::Heightfield& terrain, const Camera& camera)
    : eye_(camera.eye), slopes_(kRings, kRays, -kInfinity) {
    const vec2 low = terrain.groundOf(vec2(0.0F));
    const vec2 high = terrain.groundOf(terrain.heights.size() - 1);
    const auto isDrawn = [&](vec2 ground) { return ground == glm::clamp(ground, low, high); };
    ringsPerOctave_ = kRings / std::log2(0.5F * (high.x - low.x) / kFirstRing);
    const vec2 below(eye_.x, eye_.z);
    if (!isDrawn(below) || eye_.y < terrain.heightAt(below) + 4.0F * camera.nearDistance) {
        return; // It sees under the ground
    }
    const float slack = kSlackSlope + kSlackPixels / camera.pixelsPerMetre;
    const float growth = std::exp2(1.0F / ringsPerOctave_);
    for (int ray = 0; ray < kRays; ++ray) {
        const vec2 direction = content::directionOf(static_cast<float>(ray) / kRaysPerRadian);
        float steepest = -kInfinity;
        float range = kFirstRing;
        for (int ring = 0; ring < kRings; ++ring, range *= growth) {
            if (const vec2 ground = below + range * direction; isDrawn(ground)) {
                const float slope = (terrain.heightAt(ground) - eye_.y) / range;
                steepest = std::max(steepest, slope - slack * (1.0F + slope * slope));
            }
            slopes_(ring, ray) = steepest;
        }
    }
}

bool Horizon::hides(const Box& box) const {
    const vec2 low = vec2(box.min.x, box.min.z) - vec2(eye_.x, eye_.z);
    const vec2 high = vec2(box.max.x, box.max.z) - vec2(eye_.x, eye_.z);
    const float nearest = glm::length(glm::clamp(vec2(0.0F), low, high));
    if (nearest <= kFirstRing) {
        return false;
    }
    const float rise = box.max.y - eye_.y;
    const float slope = rise / (rise > 0.0F ? nearest : glm::length(glm::max(-low, high)));
    const int ring = std::min(static_cast<int>(ringsPerOctave_ * std::log2(nearest / kFirstRing)), kRings - 1);
    const vec2 middle = 0.5F * (low + high);
    const float centreRay = kRaysPerRadian * content::headingOf(middle) + kRays;
    const auto hiddenAlong = [&](int ray) { return slopes_(ring, (ray + kRays) % kRays) > slope; };
    if (!hiddenAlong(static_cast<int>(centreRay))) {
        return false;
    }
    vec2 span(0.0F);
    for (const vec2 corner : {low, high, vec2(low.x, high.y), vec2(high.x, low.y)}) {
        const float turn = std::atan2(middle.y * corner.x - middle.x * corner.y, glm::dot(middle, corner));
        span = {std::min(span.x, turn), std::max(span.y, turn)};
    }
    const ivec2 rays(glm::floor(centreRay + kRaysPerRadian * span));
    for (int ray = rays.x; ray <= rays.y + 1; ++ray) {
        if (!hiddenAlong(ray)) {
            return false;
        }
    }
    return true;
}

float Horizon::lowestSkyline() const {
    float lowest = kInfinity;
    for (int ray = 0; ray < kRays; ++ray) {
        lowest = std::min(lowest, slopes_(kRings - 1, ray));
    }
    return lowest;
}

} // namespace froblins::render
