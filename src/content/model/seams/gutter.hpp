#pragma once

#include <span>
#include <vector>

#include "content/model/seams/seams.hpp"

namespace froblins::content {

/// The index of a texel in a map that repeats.
inline std::uint32_t wrappedTexel(ivec2 texel, ivec2 size) {
    const auto wrap = [](int value, int side) {
        return value >= 0 && value < side ? value : (value % side + side) % side;
    };
    return wrap(texel.y, size.y) * size.x + wrap(texel.x, size.x);
}

/// The texels that lie outside every chart but close to one.
class Gutter {
public:
    Gutter(ivec2 size, const UvLayout& layout);

    /// Spreads the charts' values into the gutter, ring by ring, but leaves the `kept` texels as they are.
    void dilate(GreyImage& map, std::span<const std::uint32_t> kept) const;

    bool isInside(ivec2 texel) const { return rings_(texel.x, texel.y) == 0; }

    /// Whether a texel is in neither a chart nor the gutter.
    bool isClear(ivec2 texel) const { return rings_(texel.x, texel.y) == kFar; }

private:
    static constexpr std::uint8_t kFar = 255;

    void cover(std::array<vec2, 3> triangle);
    template <typename Visit>
    void forEachNeighbour(std::uint32_t texel, Visit visit) const;

    Grid<std::uint8_t> rings_;          ///< 0 inside a chart, then counting outward
    std::vector<std::uint32_t> texels_; ///< The innermost first
};

} // namespace froblins::content
