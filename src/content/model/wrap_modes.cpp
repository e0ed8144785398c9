#include "content/model/wrap_modes.hpp"

#include <algorithm>
#include <map>

#include "content/model/map_arrays.hpp"
#include "content/model/seams/seams.hpp"

namespace froblins::content {
namespace {

/// The most widths of a map that a view takes in. UVs further out are moved to its edge.
constexpr int kMaxWrapSpan = 8;

/// UVs this little outside a large map are moved onto its edge, which is cheaper than a wider view.
constexpr float kSlightOvershoot = 0.01F;

/// On a map this small, the half texel by which a repeating edge blends with the opposite one shows.
constexpr int kSmallMapSide = 256;

/// A clamped window keeps UVs this share of itself away from its edges, which blend with each other.
constexpr float kWindowInset = 1.0F / 64.0F;

constexpr int kMaxWidenedDisplacementSide = 4096;

/// The part of one texture axis that a baked map covers.
struct WrapWindow {
    Wrap wrap = Wrap::Repeat;
    float start = 0.0F;
    int span = 1; ///< A power of two

    float mapped(float coordinate) const {
        if (wrap == Wrap::Repeat) {
            return coordinate;
        }
        const float inside = (coordinate - start) / static_cast<float>(span);
        if (span == 1) {
            return std::clamp(inside, 0.0F, 1.0F);
        }
        return wrap == Wrap::Clamp ? std::clamp(inside, kWindowInset, 1.0F - kWindowInset) : inside;
    }

    /// The texel of a map with `side` of them that texel `index` of the baked map, with `bakedSide`, shows.
    int sourceTexel(int index, int bakedSide, int side) const {
        const double at = start + (index + 0.5) / bakedSide * span;
        const double folded = wrap == Wrap::Mirror ? 1.0 - std::abs(1.0 - at) : at;
        return std::clamp(static_cast<int>(folded * side), 0, side - 1);
    }
};

using WrapWindows = std::array<WrapWindow, 2>;

WrapWindow chooseWindow(Wrap wrap, float low, float high, int side) {
    const float allowed = side <= kSmallMapSide ? -0.49F / static_cast<float>(side) : kSlightOvershoot;
    if (wrap == Wrap::Repeat || side == 1) {
        return {};
    }
    if (low >= -allowed && high <= 1.0F + allowed) {
        return {wrap};
    }
    if (wrap == Wrap::Mirror) {
        return {wrap, 0.0F, 2};
    }
    // A margin keeps the far side from bleeding in through the smaller mipmaps.
    low = std::min(low, 0.0F);
    high = std::max(high, 1.0F);
    int span = 2;
    while (span < kMaxWrapSpan && high - low > 0.75F * static_cast<float>(span)) {
        span *= 2;
    }
    const auto width = static_cast<float>(span);
    const float centred = std::round(low + high - width) / 2.0F;
    return {wrap, std::clamp(centred, 1.5F - width, -0.5F), span};
}

template <typename Texel>
Grid<Texel> throughWindows(const Grid<Texel>& map, const WrapWindows& windows, ivec2 size) {
    Grid<Texel> baked(size.x, size.y);
    for (int y = 0; y < size.y; ++y) {
        const int row = windows[1].sourceTexel(y, size.y, map.height());
        for (int x = 0; x < size.x; ++x) {
            baked(x, y) = map(windows[0].sourceTexel(x, size.x, map.width()), row);
        }
    }
    return baked;
}

ivec2 spansOf(const WrapWindows& windows) {
    return {windows[0].span, windows[1].span};
}

void bakeArray(std::vector<ColorImage>& maps, const std::vector<WrapWindows>& windows, bool srgb) {
    ivec2 spans(1);
    for (const WrapWindows& layer : windows) {
        spans = glm::max(spans, spansOf(layer));
    }
    if (spans == ivec2(1) || maps.front().size() == ivec2(1)) {
        return;
    }
    const ivec2 size = glm::min(maps.front().size() * spans, maxMapSide(maps.size()));
    for (std::size_t layer = 0; layer < maps.size(); ++layer) {
        const ivec2 tile = glm::max(size / spansOf(windows[layer]), 1);
        maps[layer] = throughWindows(resized(std::move(maps[layer]), tile, srgb), windows[layer], size);
    }
}

/// One pair of windows for each pair of wrap modes, which all layers with those modes share.
std::map<WrapModes, WrapWindows> chooseWindows(const Character& character, const MapLayers& layers, Notes& notes) {
    std::map<WrapModes, Box> ranges;
    for (const CharacterVertex& vertex : character.vertices) {
        ranges[layers.colors[character.materials[vertex.material].colorLayer].wrap].include(vec3(vertex.uv, 0.0F));
    }
    const ivec2 colorSize = character.colorMaps.front().size();
    const ivec2 side = colorSize != ivec2(1)
                           ? colorSize
                           : glm::max(character.normalMaps.front().size(), character.surfaceMaps.front().size());
    std::map<WrapModes, WrapWindows> windows;
    bool cutShort = false;
    for (const auto& [wrap, range] : ranges) {
        for (const int axis : {0, 1}) {
            const WrapWindow window = windows[wrap][axis] =
                chooseWindow(wrap[axis], range.min[axis], range.max[axis], side[axis]);
            cutShort |= window.wrap == Wrap::Clamp && window.span == kMaxWrapSpan &&
                        (range.min[axis] < window.start || range.max[axis] > window.start + kMaxWrapSpan);
        }
    }
    if (cutShort) {
        notes.add("UVs", "some span more than {} widths of a clamped map, and are moved closer", kMaxWrapSpan);
    }
    return windows;
}

} // namespace

void bakeWrapModes(Character& character, const MapLayers& layers, Notes& notes) {
    std::map<WrapModes, WrapWindows> windows = chooseWindows(character, layers, notes);
    const auto windowsOfLayers = [&](const auto& list) {
        std::vector<WrapWindows> found;
        found.reserve(list.size());
        for (const auto& layer : list) {
            found.push_back(windows[layer.wrap]);
        }
        return found;
    };
    const std::vector<WrapWindows> colorWindows = windowsOfLayers(layers.colors);
    bakeArray(character.colorMaps, colorWindows, true);
    bakeArray(character.normalMaps, windowsOfLayers(layers.details), false);
    bakeArray(character.surfaceMaps, windowsOfLayers(layers.details), false);
    // The displaced materials all wrap as the first layer does.
    const WrapWindows& first = colorWindows.front();
    if (spansOf(first) != ivec2(1) && !character.displacement.empty()) {
        const ivec2 side = character.displacement.size();
        const ivec2 size = glm::min(side * spansOf(first), glm::max(side, kMaxWidenedDisplacementSide));
        character.rawDisplacement = throughWindows(character.rawDisplacement, first, size);
    }
    bool seamsMoved = false;
    for (CharacterVertex& vertex : character.vertices) {
        const CharacterMaterial& material = character.materials[vertex.material];
        const WrapWindows& own = colorWindows[material.colorLayer];
        const vec2 uv(own[0].mapped(vertex.uv.x), own[1].mapped(vertex.uv.y));
        seamsMoved |= material.displaced && uv != vertex.uv;
        vertex.uv = uv;
    }
    if (seamsMoved) {
        character.displacement = repairSeams(character.rawDisplacement, uvLayoutOf(character));
    }
    if (std::ranges::any_of(colorWindows, [](const WrapWindows& layer) { return spansOf(layer) != ivec2(1); })) {
        notes.add("UVs", "clamped and mirrored maps are widened, so that they can repeat like the rest");
    }
}

} // namespace froblins::content
