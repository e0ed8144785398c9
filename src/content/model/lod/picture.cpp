#include "content/model/lod/picture.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

// Radians.
constexpr float kLowestElevation = -0.15F;
constexpr float kHighestElevation = 1.0F;

/// Room for a simplified mesh to bulge, as a share of the diagonal.
constexpr float kPictureMargin = 0.04F;

/// The steps of Roberts's R2 sequence, which fills a square evenly.
constexpr glm::dvec2 kEvenSteps(0.7548776662, 0.5698402910);

/// Added before truncating, which is much quicker than std::ceil.
constexpr float kRoundUp = 0.9999F;

float cross2(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

void drawTriangle(vec3 a, vec3 b, vec3 c, std::uint32_t triangle, Picture& picture) {
    const vec2 size(picture.size());
    const vec2 low = glm::clamp(vec2(glm::min(a, glm::min(b, c))) + kRoundUp, vec2(0.0F), size);
    const vec2 end = glm::clamp(vec2(glm::max(a, glm::max(b, c))) + 1.0F, vec2(0.0F), size);
    if (static_cast<int>(low.x) == static_cast<int>(end.x) || static_cast<int>(low.y) == static_cast<int>(end.y)) {
        return;
    }
    // The barycentric coordinates' steps from pixel to pixel, and the run of x over which each changes by 1.
    const float area = cross2(b - a, c - a);
    const vec3 alongX = vec3(b.y - c.y, c.y - a.y, a.y - b.y) / area;
    const vec3 alongY = vec3(c.x - b.x, a.x - c.x, b.x - a.x) / area;
    const vec3 runs = 1.0F / alongX;
    for (int y = static_cast<int>(low.y); y < static_cast<int>(end.y); ++y) {
        const vec3 belowA = vec3(1.0F, 0.0F, 0.0F) + alongY * (static_cast<float>(y) - a.y);
        const vec3 crossings = a.x - belowA * runs;
        float first = low.x;
        float stop = end.x;
        for (int edge = 0; edge < 3; ++edge) {
            first = std::max(first, alongX[edge] > 0.0F ? crossings[edge] + kRoundUp : 0.0F);
            stop = std::min(stop, alongX[edge] < 0.0F ? crossings[edge] + 1.0F : end.x);
        }
        if (first >= stop) {
            continue;
        }
        for (int x = static_cast<int>(first); x < static_cast<int>(stop); ++x) {
            const vec3 shares = glm::clamp(belowA + alongX * (static_cast<float>(x) - a.x), 0.0F, 1.0F);
            const float depth = a.z + shares.y * (b.z - a.z) + shares.z * (c.z - a.z);
            if (depth > picture(x, y).depth) {
                picture(x, y) = {depth, triangle, {shares.y, std::min(shares.z, 1.0F - shares.y)}};
            }
        }
    }
}

} // namespace

PictureView pictureView(std::span<const vec3> positions, std::size_t index, float pixelsAcross) {
    const vec2 place(glm::fract(0.5 + kEvenSteps * static_cast<double>(index)));
    const float heading = 2.0F * kPi * place.y;
    const float elevation = glm::mix(kLowestElevation, kHighestElevation, place.x);
    const vec3 right(std::cos(heading), 0.0F, -std::sin(heading));
    const vec3 back = vec3(-right.z, 0.0F, right.x) * std::cos(elevation) + vec3(0.0F, std::sin(elevation), 0.0F);
    PictureView view{.viewFromPose = glm::transpose(mat3(right, glm::cross(back, right), back))};
    const float diagonal = glm::length(boundsOf(positions).size());
    if (!std::isnormal(diagonal)) { // A clip can scale the whole mesh to nothing
        return view;
    }
    view.pixelSide = diagonal / pixelsAcross;
    Box box;
    for (const vec3 position : positions) {
        box.include(view.project(position));
    }
    const float margin = kPictureMargin * pixelsAcross;
    view.offset = margin + vec3(place, 0.0F) - box.min;
    view.size = glm::min(vec2(box.size()), pixelsAcross) + 2.0F * margin + 2.0F;
    return view;
}

Picture drawPicture(const PictureView& view, std::span<const vec3> positions, std::span<const std::uint32_t> indices,
                    bool doubleSided) {
    std::vector<vec3> pixels(positions.size());
    std::ranges::transform(positions, pixels.begin(), [&](vec3 position) { return view.project(position); });
    Picture picture(view.size.x, view.size.y);
    for (std::uint32_t first = 0; first < indices.size(); first += 3) {
        const vec3 a = pixels[indices[first]];
        const vec3 b = pixels[indices[first + 1]];
        const vec3 c = pixels[indices[first + 2]];
        if (const float area = cross2(b - a, c - a); std::isnormal(area) && (area > 0.0F || doubleSided)) {
            drawTriangle(a, b, c, first / 3, picture);
        }
    }
    return picture;
}

bool isOnOutline(const Picture& picture, int x, int y) {
    return !(picture.clamped(x - 1, y).covered() && picture.clamped(x + 1, y).covered() &&
             picture.clamped(x, y - 1).covered() && picture.clamped(x, y + 1).covered());
}

} // namespace froblins::content
