#include "render/models/character_maps.hpp"

#include <glm/gtc/color_space.hpp>
#include <glm/integer.hpp>

#include <array>
#include <cmath>

#include "content/displacement_map.hpp"
#include "core/parallel.hpp"
#include "gpu/blocking.hpp"

namespace froblins::render {
namespace {

using content::ColorImage;
using content::Rgba8;

/// Colours are kept as the square roots of linear values. That spends eight bits as well as sRGB does, and lets
/// software drivers filter them as plain bytes, at half the cost.
ColorImage withSquareRoots(ColorImage map) {
    std::array<std::uint8_t, 256> roots{};
    for (std::size_t code = 0; code < roots.size(); ++code) {
        const float linear = glm::convertSRGBToLinear(vec3(static_cast<float>(code) / 255.0F)).x;
        roots[code] = static_cast<std::uint8_t>(std::lround(255.0F * std::sqrt(linear)));
    }
    for (Rgba8& texel : map.cells()) {
        texel = Rgba8(roots[texel.r], roots[texel.g], roots[texel.b], texel.a);
    }
    return map;
}

ColorImage meansOfFours(const ColorImage& map, bool squareRoots) {
    ColorImage half(std::max(map.width() / 2, 1), std::max(map.height() / 2, 1));
    parallelFor(half.height(), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < half.width(); ++x) {
            uvec4 sum(0);
            uvec3 squares(0);
            for (int corner = 0; corner < 4; ++corner) {
                const uvec4 texel(map.clamped(2 * x + corner % 2, 2 * y + corner / 2));
                sum += texel;
                squares += uvec3(texel * texel);
            }
            const Rgba8 mean((sum + 2U) / 4U);
            half(x, y) = squareRoots ? Rgba8(0.5F * glm::sqrt(vec3(squares)) + 0.5F, mean.a) : mean;
        }
    });
    return half;
}

/// `layerAt` makes a layer's first level, and `halve` each further level from the one before.
template <typename MakeLayer, typename Halve>
gpu::Image uploadWithMips(gpu::Device& device, std::string_view name, gpu::ImageSpec spec, MakeLayer layerAt,
                          Halve halve) {
    spec.levels = gpu::fullLevelCount(spec.size);
    gpu::Image image(device, name, spec);
    for (std::uint32_t layer = 0; layer < image.layerCount(); ++layer) {
        gpu::runNow(device, [&](gpu::Commands& commands) {
            auto texels = layerAt(layer);
            for (std::uint32_t level = 0; level < spec.levels; ++level, texels = halve(texels)) {
                commands.upload(image, gpu::bytesOf(texels.cells()), level, layer);
            }
            commands.transition(image, gpu::kShaderRead);
        });
    }
    return image;
}

gpu::Image uploadColors(gpu::Device& device, std::span<const ColorImage> maps) {
    return uploadWithMips(
        device, "character colours", {.size = maps.front().size(), .layers = count32(maps)},
        [&](std::uint32_t layer) { return withSquareRoots(maps[layer]); },
        [](const ColorImage& map) { return meansOfFours(map, true); });
}

/// The layout that unpackDetail() in character_maps.glsl reads.
ColorImage packDetail(const ColorImage& normals, const ColorImage& surfaces, ivec2 size) {
    ColorImage detail(size.x, size.y);
    const ivec2 normalShift = glm::findMSB(size / normals.size());
    const ivec2 surfaceShift = glm::findMSB(size / surfaces.size());
    parallelFor(size.y, [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < size.x; ++x) {
            const Rgba8 normal = normals(x >> normalShift.x, y >> normalShift.y);
            const Rgba8 surface = surfaces(x >> surfaceShift.x, y >> surfaceShift.y);
            const int roughness = surface.g / 2;
            detail(x, y) = Rgba8(normal.r, normal.g, surface.r, surface.b > 127 ? 255 - roughness : roughness);
        }
    });
    return detail;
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

gpu::Binding CharacterMaps::sampledArray(const gpu::Image& array, const Settings& settings) {
    // A second mip level doubles the cost of a fetch on a CPU.
    const bool readsOneLevel = settings.worldDetail == Quality::Low || array.device().adapter().isCpu();
    return gpu::sampled(array, readsOneLevel ? gpu::Filter::Bilinear : gpu::Filter::Trilinear, gpu::Wrap::Repeat);
}

gpu::Binding CharacterMaps::displacement(const Settings& settings) const {
    return gpu::sampled(settings.seams == Seams::Raw ? rawDisplacement_ : displacement_, gpu::Filter::Trilinear,
                        gpu::Wrap::Repeat);
}

} // namespace froblins::render
