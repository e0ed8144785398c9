#include "content/land/tour.hpp"

#include <algorithm>

#include "content/land/shots.hpp"
#include "content/patrol.hpp"

namespace froblins::content {
namespace {

/// A Catmull-Rom spline through the keys, continued straight past the ends. `time` is from 0 to 1.
Viewpoint viewOfShot(const Shot& shot, double time) {
    const auto last = static_cast<int>(shot.keys.size()) - 1;
    const int key = std::min(static_cast<int>(time * last), last - 1);
    const auto t = static_cast<float>(time * last - key);
    vec4 weights = 0.5F * vec4(t * (t * (2.0F - t) - 1.0F), t * t * (3.0F * t - 5.0F) + 2.0F,
                               t * (t * (4.0F - 3.0F * t) + 1.0F), t * t * (t - 1.0F));
    weights += key == 0 ? weights.x * vec4(-1.0F, 2.0F, -1.0F, 0.0F) : vec4(0.0F);
    weights += key == last - 1 ? weights.w * vec4(0.0F, -1.0F, 2.0F, -1.0F) : vec4(0.0F);
    Viewpoint blend{.fovDegrees = 0.0F};
    for (int tap = 0; tap < 4; ++tap) {
        const Viewpoint& view = shot.keys.at(std::clamp(key + tap - 1, 0, last));
        blend.eye += weights[tap] * view.eye;
        blend.target += weights[tap] * view.target;
        blend.fovDegrees += weights[tap] * view.fovDegrees;
    }
    return blend;
}

/// The mean of where it is about to be, which rounds the corners of its patrol and leaves it room to move into.
vec2 leadOn(Hazard ghost) {
    constexpr int kSteps = 24;
    constexpr float kSeconds = 2.0F;
    vec2 sum(0.0F);
    for (int step = 0; step < kSteps; ++step, patrol(ghost, kSeconds / kSteps)) {
        sum += ghost.position;
    }
    return sum / static_cast<float>(kSteps);
}

/// The eye rises over whatever it would pass through.
Viewpoint besideGhost(const World& world, const Shot& shot, Viewpoint view, vec2 ghost) {
    constexpr float kRamp = 5.0F; // Metres
    const vec2 ground = ghost + vec2(view.eye.x, view.eye.z);
    const vec3 low = world.terrain.pointAt(ground, view.eye.y);
    view.eye = low;
    for (const Prop& prop : shot.obstacles) {
        const PropExtent extent = extentOf(prop);
        const float top = world.terrain.heightAt(prop.position) + extent.height;
        const float share =
            glm::smoothstep(0.6F * extent.radius + kRamp, 0.6F * extent.radius, glm::distance(prop.position, ground));
        view.eye.y = std::max(view.eye.y, glm::mix(low.y, top, share));
    }
    view.target = world.terrain.pointAt(ghost, view.target.y);
    return view;
}

std::vector<Shot> closeUpsOf(const World& world) {
    const auto town = std::ranges::find(world.sites, SiteKind::Town, &Site::kind);
    std::vector<Shot> shots;
    if (town != world.sites.end()) {
        for (const std::optional<Shot>& shot :
             {miningShot(world, town->position), carryingShot(world, town->position), eatingShot(world, town->position),
              sleepingShot(world, town->position), ghostShot(world)}) {
            if (shot) {
                shots.push_back(*shot);
            }
        }
    }
    return shots;
}

} // namespace

void planTour(World& world) {
    const auto fly = [&](const char* from, const char* to, double seconds) {
        return flight(world, world.cameras.at(from), world.cameras.at(to), seconds);
    };
    world.tour = closeUpsOf(world);
    if (world.tour.empty()) {
        world.tour = {fly("crowd", "portrait", 6.0), fly("portrait", "ridge", 18.0), fly("ridge", "overview", 16.2),
                      fly("overview", "crowd", 19.8)};
        return;
    }
    world.tour.insert(world.tour.begin(), fly("crowd", "portrait", 8.0));
    double left = kTourSeconds;
    for (const Shot& shot : world.tour) {
        left -= shot.seconds;
    }
    world.tour.push_back(fly("ridge", "overview", left));
}

Viewpoint tourViewpoint(const World& world, double seconds, std::span<const Hazard> hazards) {
    double into = glm::fract(seconds / kTourSeconds) * kTourSeconds;
    auto shot = world.tour.begin();
    for (; shot + 1 != world.tour.end() && into >= shot->seconds; ++shot) {
        into -= shot->seconds;
    }
    const Viewpoint view = viewOfShot(*shot, std::min(into / shot->seconds, 1.0));
    if (!shot->followsGhost) {
        return view;
    }
    const auto ghost = std::ranges::find(hazards, HazardKind::Ghost, &Hazard::kind);
    return besideGhost(
        world, *shot, view,
        leadOn(ghost != hazards.end() ? *ghost : *std::ranges::find(world.hazards, HazardKind::Ghost, &Hazard::kind)));
}

} // namespace froblins::content
