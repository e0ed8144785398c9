// The flight through the named cameras.
#include <algorithm>
#include <cmath>

#include "content/land/cameras.hpp"
#include "content/land/load_world.hpp"

namespace froblins::content {
namespace {

constexpr int kKeys = 600;
constexpr float kClearance = 1.4F; ///< Metres above the ground and props, between the cameras

struct Leg {
    const char* from;
    float share; ///< Of the tour's time
};

constexpr std::array<Leg, 4> kLegs = {{{"crowd", 0.1F}, {"portrait", 0.3F}, {"ridge", 0.27F}, {"overview", 0.33F}}};

/// Turns the gaze rather than sliding its target, which could pass through the eye.
Viewpoint between(const Viewpoint& from, const Viewpoint& to, float t) {
    const auto gaze = [](const Viewpoint& view) {
        const vec3 ray = view.target - view.eye;
        return vec3(headingOf({ray.x, ray.z}), std::asin(glm::normalize(ray).y), glm::length(ray));
    };
    const vec3 start = gaze(from);
    vec3 turn = gaze(to) - start;
    turn.x = std::remainder(turn.x, 2.0F * kPi);
    const vec3 now = start + t * turn;
    const vec2 level = std::cos(now.y) * directionOf(now.x);
    const vec3 eye = glm::mix(from.eye, to.eye, t);
    return {eye, eye + now.z * vec3(level.x, std::sin(now.y), level.y), glm::mix(from.fovDegrees, to.fovDegrees, t)};
}

/// The top of whatever stands at a point.
float ceilingAt(const World& world, std::span<const Prop> props, vec2 ground) {
    float top = world.terrain.heightAt(ground);
    for (const Prop& prop : props) {
        const PropExtent extent = extentOf(prop);
        if (glm::distance(prop.position, ground) < extent.radius + 0.5F) {
            top = std::max(top, world.terrain.heightAt(prop.position) + extent.height);
        }
    }
    return top;
}

/// Appends a leg that eases away from one camera and into the next, in an arc over everything between.
void flyLeg(World& world, const Viewpoint& from, const Viewpoint& to, int keys) {
    const vec2 start(from.eye.x, from.eye.z);
    const vec2 way = vec2(to.eye.x, to.eye.z) - start;
    std::vector<Prop> nearby;
    std::ranges::copy_if(world.props, std::back_inserter(nearby), [&](const Prop& prop) {
        const float along =
            glm::clamp(glm::dot(prop.position - start, way) / std::max(glm::dot(way, way), 1e-6F), 0.0F, 1.0F);
        return glm::distance(prop.position, start + along * way) < extentOf(prop).radius + 1.0F;
    });
    std::vector<Viewpoint> views;
    std::vector<float> arcs;
    float lift = 0.0F;
    for (int key = 0; key < keys; ++key) {
        const float time = static_cast<float>(key) / static_cast<float>(keys);
        const float eased = glm::smoothstep(0.0F, 1.0F, time);
        views.push_back(between(from, to, glm::mix(eased, glm::smoothstep(0.0F, 1.0F, eased), 0.6F)));
        arcs.push_back(glm::smoothstep(0.0F, 0.3F, std::min(time, 1.0F - time)));
        const vec3 eye = views.back().eye;
        if (arcs.back() > 0.2F) {
            const float top = ceilingAt(world, nearby, {eye.x, eye.z}) + kClearance * arcs.back();
            lift = std::max(lift, (top - eye.y) / arcs.back());
        }
    }
    // Near its ends, where the arc has hardly risen, it follows the ground.
    const auto heightOf = [&](vec3 eye) { return eye.y - world.terrain.heightAt({eye.x, eye.z}); };
    const float lowest = std::min({heightOf(from.eye), heightOf(to.eye), kClearance});
    for (int key = 0; key < keys; ++key) {
        Viewpoint view = views[key];
        view.eye.y = std::max(view.eye.y + lift * arcs[key], world.terrain.heightAt({view.eye.x, view.eye.z}) + lowest);
        world.tour.push_back(view);
    }
}

} // namespace

void planTour(World& world) {
    world.tour.clear();
    for (std::size_t leg = 0; leg < kLegs.size(); ++leg) {
        flyLeg(world, world.cameras.at(kLegs.at(leg).from), world.cameras.at(kLegs.at((leg + 1) % kLegs.size()).from),
               static_cast<int>(std::round(kLegs.at(leg).share * kKeys)));
    }
}

Viewpoint tourViewpoint(const World& world, double seconds) {
    const double at = glm::fract(seconds / kTourSeconds) * static_cast<double>(world.tour.size());
    const auto key = static_cast<std::size_t>(at);
    const auto t = static_cast<float>(at - static_cast<double>(key));
    // A Catmull-Rom spline through the keys.
    const vec4 weights = 0.5F * vec4(t * (t * (2.0F - t) - 1.0F), t * t * (3.0F * t - 5.0F) + 2.0F,
                                     t * (t * (4.0F - 3.0F * t) + 1.0F), t * t * (t - 1.0F));
    Viewpoint blend{.fovDegrees = 0.0F};
    for (int tap = 0; tap < 4; ++tap) {
        const Viewpoint& view = world.tour.at((key + world.tour.size() + tap - 1) % world.tour.size());
        blend.eye += weights[tap] * view.eye;
        blend.target += weights[tap] * view.target;
        blend.fovDegrees += weights[tap] * view.fovDegrees;
    }
    return blend;
}

} // namespace froblins::content
