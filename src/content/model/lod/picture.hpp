#pragma once

#include <span>
#include <vector>

#include "core/grid.hpp"

namespace froblins::content {

/// An orthographic view of a posed mesh. Pixel centres are at whole numbers, and depth, also in pixels, grows toward
/// the viewer.
struct PictureView {
    mat3 viewFromPose{1.0F}; ///< A rotation
    float pixelSide = 1.0F;  ///< Metres
    vec3 offset{};
    ivec2 size{};

    vec3 project(vec3 position) const { return viewFromPose * position / pixelSide + offset; }
    vec3 unproject(vec3 pixel) const { return (pixel - offset) * pixelSide * viewFromPose; }
};

struct PicturePixel {
    float depth = -kInfinity;
    std::uint32_t triangle = 0;
    vec2 towardCorners{}; ///< The second and third barycentric coordinates

    bool covered() const { return depth > -kInfinity; }
    vec3 shares() const { return {1.0F - towardCorners.x - towardCorners.y, towardCorners}; }
};

/// A visibility buffer: which point of which triangle each pixel shows.
using Picture = Grid<PicturePixel>;

/// Number `index` of an endless sequence of views from all round and mostly from above, as a crowd is seen. Any run of
/// them is evenly spread. The view holds all `positions` with a margin, and their box's diagonal is `pixelsAcross`
/// long.
PictureView pictureView(std::span<const vec3> positions, std::size_t index, float pixelsAcross);

Picture drawPicture(const PictureView& view, std::span<const vec3> positions, std::span<const std::uint32_t> indices,
                    bool doubleSided);

/// Whether a covered pixel lies beside an empty one.
bool isOnOutline(const Picture& picture, int x, int y);

} // namespace froblins::content
