#include "app/camera/ground_pick.hpp"

#include <algorithm>

#include "app/camera/direction.hpp"

namespace froblins::app {
namespace {

constexpr float kReachMetres = 10'000.0F;
constexpr float kMinStrideMetres = 0.1F;
constexpr float kStrideShare = 0.005F; // of the distance so far: a few pixels' worth of error at most
constexpr int kBisections = 16;

/// Maps (x, y, 1), with x and y in pixels from the picture's centre, to a direction in the world.
mat3 worldFromPixel(const content::Viewpoint& view, vec2 size) {
    const vec3 forward = glm::normalize(view.target - view.eye);
    const vec3 right = rightOf(forward);
    const float pitch = 2.0F * std::tan(glm::radians(0.5F * view.fovDegrees)) / size.y;
    return {pitch * right, pitch * glm::cross(forward, right), forward};
}

} // namespace

std::optional<vec2> pickGround(const content::Viewpoint& view, vec2 pixel, vec2 size,
                               const content::Heightfield& terrain) {
    const vec3 ray = glm::normalize(worldFromPixel(view, size) * vec3(pixel - 0.5F * size, 1.0F));
    const auto isUnderground = [&](float distance) {
        const vec3 point = view.eye + distance * ray;
        return point.y <= terrain.heightAt(groundOf(point));
    };
    float above = 0.0F;
    float below = kMinStrideMetres;
    while (!isUnderground(below)) {
        if (below > kReachMetres) {
            return std::nullopt;
        }
        above = below;
        below += std::max(kMinStrideMetres, kStrideShare * below);
    }
    for (int i = 0; i < kBisections; ++i) {
        const float middle = 0.5F * (above + below);
        (isUnderground(middle) ? below : above) = middle;
    }
    return groundOf(view.eye + below * ray);
}

std::optional<vec2> pixelOf(const content::Viewpoint& view, vec3 point, vec2 size) {
    const vec3 seen = glm::inverse(worldFromPixel(view, size)) * (point - view.eye);
    if (seen.z < kMinStrideMetres) {
        return std::nullopt;
    }
    return vec2(seen) / seen.z + 0.5F * size;
}

} // namespace froblins::app
