#include "render/models/character_maps.hpp"

#include "content/displacement_map.hpp"

namespace froblins::render {
namespace {

using content::ColorImage;

gpu::Image uploadColors(gpu::Device& device, std::span<const ColorImage> maps) {
    return uploadWithMips(
        device, "character colours", {.size = maps.front().size(), .layers = count32(maps)},
        [&](std::uint32_t layer) { return withSquareRoots(maps[layer]); },
        [](const ColorImage& map) { return meansOfFours(map, true); });
}

gpu::Image uploadDetails(gpu::Device& device, std::span<const ColorImage> normals,
                         std::span<const ColorImage> surfaces) {
    const ivec2 size = glm::max(normals.front().size(), surfaces.front().size());
    return uploadWithMips(
        device, "character details", {.size = size, .layers = count32(normals)},
        [&](std::uint32_t layer) { return packDetail(normals[layer], surfaces[layer], size); },
        [](const ColorImage& map) { return meansOfFours(map, false); });
}

gpu::Image uploadDisplacement(gpu::Device& device, std::string_view name, const content::GreyImage& map) {
    const content::GreyImage flat(1, 1, 0x8000);
    const content::GreyImage& source = map.empty() ? flat : map;
    return uploadWithMips(
        device, name, {.format = VK_FORMAT_R16_UNORM, .size = source.size()}, [&](std::uint32_t) { return source; },
        content::nextDisplacementLevel);
}

} // namespace

CharacterMaps::CharacterMaps(gpu::Device& device, const content::Character& character)
    : colors_(uploadColors(device, character.colorMaps)),
      details_(uploadDetails(device, character.normalMaps, character.surfaceMaps)),
      rawDisplacement_(uploadDisplacement(device, "raw displacement", character.rawDisplacement)),
      displacement_(uploadDisplacement(device, "displacement", character.displacement)) {}

gpu::Binding CharacterMaps::displacement(const Settings& settings) const {
    return gpu::sampled(settings.seams == Seams::Raw ? rawDisplacement_ : displacement_, gpu::Filter::Trilinear,
                        gpu::Wrap::Repeat);
}

} // namespace froblins::render
