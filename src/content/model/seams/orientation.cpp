#include "content/model/seams/orientation.hpp"

#include <algorithm>
#include <cstdlib>

#include "content/model/seams/gutter.hpp"

namespace froblins::content {
namespace {

constexpr int kProbesASide = 256;
constexpr std::size_t kLeastProbes = 64;
constexpr int kSameValue = 300; ///< Just over a step of 8 bits
constexpr float kMostly = 0.8F;

float shareNear(std::span<const int> values, int level) {
    const auto near = std::ranges::count_if(values, [&](int value) { return std::abs(value - level) <= kSameValue; });
    return static_cast<float>(near) / static_cast<float>(values.size());
}

} // namespace

bool isUpsideDown(const GreyImage& map, const UvLayout& layout) {
    const Gutter charts(ivec2(kProbesASide), layout);
    std::vector<int> underNeither;
    std::vector<int> underUpright;
    std::vector<int> underFlipped;
    for (int y = 0; y < kProbesASide; ++y) {
        for (int x = 0; x < kProbesASide; ++x) {
            const ivec2 upright(x, y);
            const ivec2 flipped(x, kProbesASide - 1 - y);
            const ivec2 texel = (2 * upright + 1) * map.size() / (2 * kProbesASide);
            if (charts.isClear(upright) && charts.isClear(flipped)) {
                underNeither.push_back(map(texel.x, texel.y));
            } else if (charts.isInside(upright) && charts.isClear(flipped)) {
                underUpright.push_back(map(texel.x, texel.y));
            } else if (charts.isInside(flipped) && charts.isClear(upright)) {
                underFlipped.push_back(map(texel.x, texel.y));
            }
        }
    }
    if (std::min(underNeither.size(), underUpright.size()) < kLeastProbes) {
        return false;
    }
    std::ranges::sort(underNeither);
    const int background = underNeither[underNeither.size() / 2];
    return shareNear(underNeither, background) > kMostly && shareNear(underUpright, background) > kMostly &&
           shareNear(underFlipped, background) < 1.0F - kMostly;
}

GreyImage flippedVertically(GreyImage map) {
    for (int y = 0; y < map.height() / 2; ++y) {
        std::swap_ranges(&map(0, y), &map(0, y) + map.width(), &map(0, map.height() - 1 - y));
    }
    return map;
}

} // namespace froblins::content
