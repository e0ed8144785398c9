#include "content/model/lod/prominence.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/shading_frames.hpp"
#include "content/model/skinning.hpp"
#include "core/grid.hpp"

namespace froblins::content {
namespace {

constexpr int kViews = 6;
constexpr int kImageSide = 96;

// Against 1 for a surface in plain sight.
constexpr float kHiddenWeight = 0.2F;
constexpr float kOutlineWeight = 8.0F;

/// A crowd is seen from eye level and from above. Radians.
constexpr std::array kElevations = {0.0F, 0.35F, 0.8F};

struct Pixel {
    float depth = -kInfinity; ///< Larger is nearer
    std::uint32_t triangle = 0;

    bool covered() const { return depth > -kInfinity; }
};

float cross2(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

/// The corners are in pixels, whose centres are at whole numbers.
void draw(vec3 a, vec3 b, vec3 c, std::uint32_t triangle, Grid<Pixel>& image) {
    const ivec2 low(glm::max(glm::ceil(glm::min(a, glm::min(b, c))), 0.0F));
    const ivec2 high(glm::min(glm::max(a, glm::max(b, c)), kImageSide - 1.0F));
    const float area = cross2(b - a, c - a);
    for (int y = low.y; y <= high.y && area != 0.0F; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
            const vec2 offset = vec2(x, y) - vec2(a);
            const float toB = cross2(offset, c - a) / area;
            const float toC = cross2(b - a, offset) / area;
            const float depth = a.z + toB * (b.z - a.z) + toC * (c.z - a.z);
            if (toB >= 0.0F && toC >= 0.0F && toB + toC <= 1.0F && depth > image(x, y).depth) {
                image(x, y) = {depth, triangle};
            }
        }
    }
}

mat3 viewFromPose(int view, float turn) {
    const float heading = 2.0F * kPi * (static_cast<float>(view) + turn) / kViews;
    const float elevation = kElevations[view % kElevations.size()];
    const vec3 right(std::cos(heading), 0.0F, -std::sin(heading));
    const vec3 back = vec3(-right.z, 0.0F, right.x) * std::cos(elevation) + vec3(0.0F, std::sin(elevation), 0.0F);
    return glm::transpose(mat3(right, glm::cross(back, right), back));
}

void tally(const Grid<Pixel>& image, float pixelWeight, std::vector<float>& weights) {
    for (int y = 0; y < kImageSide; ++y) {
        for (int x = 0; x < kImageSide; ++x) {
            if (image(x, y).covered()) {
                const bool inside = image.clamped(x - 1, y).covered() && image.clamped(x + 1, y).covered() &&
                                    image.clamped(x, y - 1).covered() && image.clamped(x, y + 1).covered();
                weights[image(x, y).triangle] += inside ? pixelWeight : kOutlineWeight * pixelWeight;
            }
        }
    }
}

} // namespace

std::vector<float> measureProminence(std::span<const vec3> positions, std::span<const std::uint32_t> indices,
                                     float turn) {
    std::vector<float> weights;
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        const vec3 normal =
            areaNormal(positions[indices[first]], positions[indices[first + 1]], positions[indices[first + 2]]);
        weights.push_back(kHiddenWeight * 0.5F * glm::length(normal));
    }
    const Box box = boundsOf(positions);
    const float pixelSide = glm::length(box.size()) / kImageSide;
    std::vector<vec3> pixels(positions.size());
    for (int view = 0; view < kViews && std::isnormal(pixelSide); ++view) {
        const mat3 pixelsFromPose = viewFromPose(view, turn) / pixelSide;
        std::ranges::transform(positions, pixels.begin(), [&](vec3 position) {
            return pixelsFromPose * (position - box.centre()) + 0.5F * kImageSide;
        });
        Grid<Pixel> image(kImageSide, kImageSide);
        for (std::uint32_t first = 0; first < indices.size(); first += 3) {
            draw(pixels[indices[first]], pixels[indices[first + 1]], pixels[indices[first + 2]], first / 3, image);
        }
        // On average a surface in plain sight shows a quarter of its area.
        tally(image, 4.0F * pixelSide * pixelSide / kViews, weights);
    }
    return weights;
}

} // namespace froblins::content
