#include "render/models/prop_maps.hpp"

#include "content/displacement_map.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"

namespace froblins::render {
namespace {

using content::props::AtlasMaps;

std::vector<AtlasMaps> blankAtlases() {
    const content::ColorImage texel(1, 1, content::Rgba8(128));
    return {content::props::kAtlasNames.size(), {texel, texel, texel, texel, content::GreyImage(1, 1)}};
}

std::vector<AtlasMaps> readAtlases(const Path& folder) {
    std::vector<AtlasMaps> atlases(content::props::kAtlasNames.size());
    parallelFor(atlases.size(), [&](std::size_t atlas) { atlases[atlas] = content::props::readAtlas(folder, atlas); });
    const ivec2 size(atlases.front().color.width());
    for (std::size_t index = 0; index < atlases.size(); ++index) {
        const AtlasMaps& atlas = atlases[index];
        const bool isDisplaced = index < content::props::kDisplacedAtlases;
        if (atlas.color.size() != size || atlas.normals.size() != size || 2 * atlas.surface.size() != size ||
            2 * atlas.light.size() != size || (isDisplaced && 2 * atlas.displacement.size() != size)) {
            throw InputError("{}: the maps of \"{}\" are of the wrong size, so install the program again",
                             folder.string(), content::props::kAtlasNames.at(index));
        }
    }
    return atlases;
}

/// With the alpha that shadeProp() reads.
content::ColorImage packColor(content::ColorImage color, const content::ColorImage& light) {
    for (int y = 0; y < color.height(); ++y) {
        for (int x = 0; x < color.width(); ++x) {
            const content::Rgba8 texel = light(x / 2, y / 2);
            color(x, y).a = static_cast<std::uint8_t>(texel.r > 0 ? 128 + texel.r / 2 : 127 - texel.g / 2);
        }
    }
    return withSquareRoots(std::move(color));
}

} // namespace

PropMaps::PropMaps(gpu::Device& device) : PropMaps(device, blankAtlases(), 0) {}

PropMaps::PropMaps(gpu::Device& device, const Path& folder, bool areSmall)
    : PropMaps(device, readAtlases(folder), areSmall ? kDroppedIfSmall : 0) {}

PropMaps::PropMaps(gpu::Device& device, std::vector<AtlasMaps> atlases, std::uint32_t droppedLevels) {
    const ivec2 size = atlases.front().color.size();
    const gpu::ImageSpec spec{.size = uvec2(size) >> droppedLevels, .layers = count32(atlases)};
    const auto halveColors = [](const content::ColorImage& map) { return meansOfFours(map, true); };
    const auto halveDetails = [](const content::ColorImage& map) { return meansOfFours(map, false); };
    const auto firstLevel = [&](auto map, auto halve) {
        for (std::uint32_t level = 0; level < droppedLevels; ++level) {
            map = halve(map);
        }
        return map;
    };
    colors_ = uploadWithMips(
        device, "prop colours", spec,
        [&](std::uint32_t layer) {
            return firstLevel(packColor(std::move(atlases[layer].color), atlases[layer].light), halveColors);
        },
        halveColors);
    details_ = uploadWithMips(
        device, "prop details", spec,
        [&](std::uint32_t layer) {
            return firstLevel(packDetail(atlases[layer].normals, atlases[layer].surface, size), halveDetails);
        },
        halveDetails);
    displacement_ = uploadWithMips(
        device, "prop displacement",
        {.format = VK_FORMAT_R16_UNORM,
         .size = uvec2(atlases.front().displacement.size()) >> droppedLevels,
         .layers = content::props::kDisplacedAtlases},
        [&](std::uint32_t layer) {
            return firstLevel(std::move(atlases[layer].displacement), content::nextDisplacementLevel);
        },
        content::nextDisplacementLevel);
}

} // namespace froblins::render
