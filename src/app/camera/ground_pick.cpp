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

vec3 rayThrough(const content::Viewpoint& view, vec2 pixel, vec2 size) {
    return glm::normalize(worldFromPixel(view, size) * vec3(pixel - 0.5F * size, 1.0F));
}

std::optional<vec2> pickGround(const content::Viewpoint& view, vec2 pixel, vec2 size,
                               const content::Heightfield& terrain) {
    const vec3 ray = rayThrough(view, pixel, size);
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

std::optional<std::array<vec2, 2>> pixelsOfLine(const content::Viewpoint& view, vec3 from, vec3 to, vec2 size) {
    const mat3 pixelFromWorld = glm::inverse(worldFromPixel(view, size));
    vec3 first = pixelFromWorld * (from - view.eye);
    vec3 second = pixelFromWorld * (to - view.eye);
    for (const vec4 plane : {vec4(0, 0, 1, -kMinStrideMetres), vec4(1, 0, size.x, 0), vec4(-1, 0, size.x, 0),
                             vec4(0, 1, size.y, 0), vec4(0, -1, size.y, 0)}) {
        const vec2 inside(glm::dot(plane, vec4(first, 1.0F)), glm::dot(plane, vec4(second, 1.0F)));
        if (inside.x < 0.0F && inside.y < 0.0F) {
            return std::nullopt;
        }
        if (inside.x < 0.0F || inside.y < 0.0F) {
            (inside.x < 0.0F ? first : second) = glm::mix(first, second, inside.x / (inside.x - inside.y));
        }
    }
    return std::array{vec2(first) / first.z + 0.5F * size, vec2(second) / second.z + 0.5F * size};
}

} // namespace froblins::app
