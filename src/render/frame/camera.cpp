#include "render/frame/camera.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace froblins::render {
namespace {

constexpr float kNearDistance = 0.05F;

mat4 lookAlong(const content::Viewpoint& viewpoint) {
    const vec3 offset = viewpoint.target - viewpoint.eye;
    const vec3 forward = glm::length(offset) > 0.0F ? glm::normalize(offset) : vec3(0, 0, -1);
    const vec3 up = std::abs(forward.y) > 0.9999F ? vec3(0, 0, -1) : vec3(0, 1, 0);
    return glm::translate(glm::lookAt(vec3(0.0F), forward, up), -viewpoint.eye);
}

} // namespace

Camera::Camera(const content::Viewpoint& viewpoint, uvec2 targetSize)
    : size(targetSize), eye(viewpoint.eye), nearDistance(kNearDistance),
      pixelsPerMetre(0.5F * static_cast<float>(size.y) / std::tan(0.5F * glm::radians(viewpoint.fovDegrees))),
      viewFromWorld(lookAlong(viewpoint)), clipFromView(0.0F) {
    const vec2 scale = 2.0F * pixelsPerMetre / vec2(size);
    clipFromView[0][0] = scale.x;
    clipFromView[1][1] = -scale.y; // Vulkan's y points down
    clipFromView[2][3] = -1.0F;
    clipFromView[3][2] = nearDistance;
    clipFromWorld = clipFromView * viewFromWorld;
}

std::array<vec4, 5> frustumPlanes(const mat4& clipFromWorld) {
    const mat4 rows = glm::transpose(clipFromWorld);
    std::array planes{rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1], rows[3] - rows[2]};
    for (vec4& plane : planes) {
        plane /= glm::length(vec3(plane));
    }
    return planes;
}

bool touchesAll(std::span<const vec4> planes, const Box& box) {
    return std::ranges::all_of(planes, [&](vec4 plane) {
        const vec3 innermost = glm::mix(box.min, box.max, glm::greaterThan(vec3(plane), vec3(0.0F)));
        return glm::dot(plane, vec4(innermost, 1.0F)) >= 0.0F;
    });
}

} // namespace froblins::render
