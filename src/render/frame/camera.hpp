#pragma once

#include <array>
#include <span>

#include "content/scene.hpp"

namespace froblins::render {

/// A viewpoint made into matrices. Depth is reversed and has no far plane: it is nearDistance over the view depth.
struct Camera {
    Camera(const content::Viewpoint& viewpoint, uvec2 targetSize);

    uvec2 size;
    vec3 eye;
    float nearDistance;
    float pixelsPerMetre; ///< At a view depth of one metre
    mat4 viewFromWorld;   ///< The view looks down -Z
    mat4 clipFromView;
    mat4 clipFromWorld;
};

/// The four sides of a view, then its near plane. A point is inside where dot(xyz, point) + w >= 0, in metres.
std::array<vec4, 5> frustumPlanes(const mat4& clipFromWorld);

/// False only if the box is wholly outside one of the planes.
bool touchesAll(std::span<const vec4> planes, const Box& box);

} // namespace froblins::render
