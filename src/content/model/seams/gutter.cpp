#include "content/model/seams/gutter.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::content {
namespace {

constexpr int kRings = 3;
static_assert(kRings <= kSeamReachTexels);

/// A triangle that spans more repeats of the map than this is taken to cover all of it.
constexpr float kMaxRepeats = 2.0F;

} // namespace

template <typename Visit>
void Gutter::forEachNeighbour(std::uint32_t texel, Visit visit) const {
    const ivec2 at(texel % rings_.width(), texel / rings_.width());
    for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
        visit(wrappedTexel(at + step, rings_.size()));
    }
}

Gutter::Gutter(ivec2 size, const UvLayout& layout) : rings_(size.x, size.y, kFar) {
    for (const auto& [a, b, c] : layout.triangles) {
        const vec2 low = glm::min(a, glm::min(b, c));
        const vec2 span = glm::max(a, glm::max(b, c)) - low;
        if (std::max(span.x, span.y) > kMaxRepeats) {
            std::ranges::fill(rings_.cells(), 0);
            return;
        }
        const auto inTexels = [&](vec2 uv) { return (uv - glm::floor(low)) * vec2(size) - 0.5F; };
        cover({inTexels(a), inTexels(b), inTexels(c)});
    }
    const std::span<std::uint8_t> rings = rings_.cells();
    const auto spreadFrom = [&](std::uint32_t texel) {
        forEachNeighbour(texel, [&](std::uint32_t next) {
            if (rings[next] == kFar && rings[texel] < kRings) {
                rings[next] = rings[texel] + 1;
                texels_.push_back(next);
            }
        });
    };
    // Every covered texel beside an uncovered one is a corner of some texel square that an outline passes through.
    for (const auto& [from, to] : layout.borders) {
        const int steps = 1 + static_cast<int>(2.0F * glm::length((to - from) * vec2(size)));
        for (int step = 0; step <= steps; ++step) {
            const vec2 uv = glm::fract(glm::mix(from, to, static_cast<float>(step) / static_cast<float>(steps)));
            for (const ivec2 corner : {ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(1, 1)}) {
                const std::uint32_t texel = wrappedTexel(ivec2(glm::floor(uv * vec2(size) - 0.5F)) + corner, size);
                if (rings[texel] == 0) {
                    spreadFrom(texel);
                }
            }
        }
    }
    for (std::size_t done = 0; done < texels_.size(); ++done) { // NOLINT(modernize-loop-convert): the list grows
        spreadFrom(texels_[done]);
    }
}

/// Marks the texels whose centres, at whole coordinates, lie in the triangle.
void Gutter::cover(std::array<vec2, 3> triangle) {
    std::ranges::sort(triangle, {}, [](vec2 corner) { return corner.y; });
    const auto [top, middle, bottom] = triangle;
    for (float y = std::ceil(top.y); y <= bottom.y && top.y < bottom.y; ++y) {
        const auto crossing = [&](vec2 from, vec2 to) {
            return from.y == to.y ? from.x : glm::mix(from.x, to.x, (y - from.y) / (to.y - from.y));
        };
        const float one = crossing(top, bottom);
        const float other = y < middle.y ? crossing(top, middle) : crossing(middle, bottom);
        const auto last = static_cast<int>(std::floor(std::max(one, other)));
        for (auto x = static_cast<int>(std::ceil(std::min(one, other))); x <= last; ++x) {
            rings_.cells()[wrappedTexel({x, static_cast<int>(y)}, rings_.size())] = 0;
        }
    }
}

void Gutter::dilate(GreyImage& map, std::span<const std::uint32_t> kept) const {
    std::vector<bool> isKept(map.cells().size());
    for (const std::uint32_t texel : kept) {
        isKept[texel] = true;
    }
    for (const std::uint32_t texel : texels_) {
        std::uint32_t sum = 0;
        std::uint32_t count = 0;
        forEachNeighbour(texel, [&](std::uint32_t next) {
            if (rings_.cells()[next] < rings_.cells()[texel]) {
                sum += map.cells()[next];
                ++count;
            }
        });
        if (!isKept[texel] && count > 0) {
            map.cells()[texel] = static_cast<std::uint16_t>((sum + count / 2) / count);
        }
    }
}

} // namespace froblins::content
