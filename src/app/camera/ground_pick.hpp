#pragma once

#include <array>
#include <optional>

#include "content/heightfield.hpp"
#include "content/scene.hpp"

namespace froblins::app {

/// The unit direction in which a pixel looks.
vec3 rayThrough(const content::Viewpoint& view, vec2 pixel, vec2 size);

/// The first ground point seen through `pixel` of a picture of `size`, whose origin is its top-left corner.
/// Nothing if the pixel shows sky.
std::optional<vec2> pickGround(const content::Viewpoint& view, vec2 pixel, vec2 size,
                               const content::Heightfield& terrain);

/// The pixel that shows `point`; nothing if it lies behind the camera.
std::optional<vec2> pixelOf(const content::Viewpoint& view, vec3 point, vec2 size);

/// The pixels at the ends of as much of a line as is in view, or just outside it; nothing if none of it is.
std::optional<std::array<vec2, 2>> pixelsOfLine(const content::Viewpoint& view, vec3 from, vec3 to, vec2 size);

} // namespace froblins::app
