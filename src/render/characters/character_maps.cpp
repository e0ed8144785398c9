#include "render/characters/character_maps.hpp"

#include <glm/exponential.hpp>

#include "core/parallel.hpp"
#include "gpu/blocking.hpp"

namespace froblins::render {
namespace {

using content::ColorImage;
using content::Rgba8;

gpu::Image uploadLayers(gpu::Device& device, std::string_view name, VkFormat format,
                        std::span<const ColorImage> layers) {
    const uvec2 size(layers.front().size());
    gpu::Image image(device, name,
                     {.format = format, .size = size, .levels = gpu::fullLevelCount(size), .layers = count32(layers)});
    gpu::runNow(device, [&](gpu::Commands& commands) {
        for (std::uint32_t layer = 0; layer < layers.size(); ++layer) {
            commands.upload(image, gpu::bytesOf(layers[layer].cells()), 0, layer);
        }
        commands.generateMips(image);
        commands.prepare(image, gpu::kShaderRead);
    });
    return image;
}

/// The layout that unpackDetail() in maps.glsl reads.
std::vector<ColorImage> packDetails(const content::Character& character) {
    const ivec2 size = glm::max(character.normalMaps.front().size(), character.surfaceMaps.front().size());
    std::vector details(character.normalMaps.size(), ColorImage(size.x, size.y));
    parallelFor(details.size() * size.y, [&](std::size_t row) {
        const std::size_t layer = row / size.y;
        const auto y = static_cast<int>(row % size.y);
        const auto texel = [&](const ColorImage& map, int x) {
            return map(x * map.width() / size.x, y * map.height() / size.y);
        };
        for (int x = 0; x < size.x; ++x) {
            const Rgba8 normal = texel(character.normalMaps[layer], x);
            const Rgba8 surface = texel(character.surfaceMaps[layer], x);
            const int roughness = surface.g / 2;
            details[layer](x, y) = Rgba8(normal.r, normal.g, surface.r, surface.b > 127 ? 255 - roughness : roughness);
        }
    });
    return details;
}

/// Halves a map with the filter 1 3 3 1. A plain box lets through relief that the level cannot hold, and that swims.
content::GreyImage halved(const content::GreyImage& map) {
    constexpr std::array<std::uint32_t, 4> kTaps = {1, 3, 3, 1};
    content::GreyImage half(std::max(map.width() / 2, 1), std::max(map.height() / 2, 1));
    parallelFor(half.height(), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        const auto firstTap = [](int at, int from, int to) { return (2 * at + 1) * from / (2 * to) - 2; };
        std::vector<std::uint32_t> sums(map.width());
        for (int tap = 0; tap < 4; ++tap) {
            const std::uint16_t* source = &map.clamped(0, firstTap(y, map.height(), half.height()) + tap);
            for (int x = 0; x < map.width(); ++x) {
                sums[x] += kTaps[tap] * source[x];
            }
        }
        for (int x = 0; x < half.width(); ++x) {
            const int first = firstTap(x, map.width(), half.width());
            std::uint32_t sum = 32;
            for (int tap = 0; tap < 4; ++tap) {
                sum += kTaps[tap] * sums[glm::clamp(first + tap, 0, map.width() - 1)];
            }
            half(x, y) = static_cast<std::uint16_t>(sum / 64);
        }
    });
    return half;
}

gpu::Image uploadDisplacement(gpu::Device& device, std::string_view name, const content::GreyImage& map) {
    content::GreyImage texels = map.empty() ? content::GreyImage(1, 1, 0x8000) : map;
    const uvec2 size(texels.size());
    gpu::Image image(device, name, {.format = VK_FORMAT_R16_UNORM, .size = size, .levels = gpu::fullLevelCount(size)});
    gpu::runNow(device, [&](gpu::Commands& commands) {
        for (std::uint32_t level = 0; level < image.spec().levels; ++level, texels = halved(texels)) {
            commands.upload(image, gpu::bytesOf(texels.cells()), level);
        }
        commands.prepare(image, gpu::kShaderRead);
    });
    return image;
}

vec3 meanColor(const content::Character& character, std::uint32_t skin) {
    vec4 sum(0.0F);
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const content::CharacterVertex& a = character.vertices[character.indices[first]];
        const content::CharacterVertex& b = character.vertices[character.indices[first + 1]];
        const content::CharacterVertex& c = character.vertices[character.indices[first + 2]];
        const content::CharacterMaterial& material = character.materials[a.material];
        const ColorImage& map = character.colorMaps[material.colorLayer + (material.hasSkins ? skin : 0)];
        const ivec2 texel(glm::fract((a.uv + b.uv + c.uv) / 3.0F) * vec2(map.size()));
        const vec3 albedo = glm::pow(vec3(map.clamped(texel.x, texel.y)) / 255.0F, vec3(2.2F)) * material.color;
        sum += vec4(albedo, 1.0F) * glm::length(glm::cross(b.position - a.position, c.position - a.position));
    }
    return glm::max(vec3(sum) / std::max(sum.w, 1e-12F), 1e-3F);
}

} // namespace

CharacterMaps::CharacterMaps(gpu::Device& device, const content::Character& character)
    : colors_(uploadLayers(device, "character colours", VK_FORMAT_R8G8B8A8_SRGB, character.colorMaps)),
      details_(uploadLayers(device, "character details", VK_FORMAT_R8G8B8A8_UNORM, packDetails(character))),
      rawDisplacement_(uploadDisplacement(device, "raw displacement", character.rawDisplacement)),
      displacement_(uploadDisplacement(device, "displacement", character.displacement)) {
    for (std::uint32_t skin = 0; skin < character.skinCount; ++skin) {
        meanColors_.push_back(meanColor(character, skin));
    }
}

void CharacterMaps::offer(gpu::Bindings& table, const Settings& settings) const {
    const gpu::Filter filter = settings.worldDetail == Quality::Low ? gpu::Filter::Bilinear : gpu::Filter::Trilinear;
    const gpu::Image& displacement = settings.seams == Seams::Raw ? rawDisplacement_ : displacement_;
    table[shared::kBindColorMaps] = gpu::sampled(colors_, filter, gpu::Wrap::Repeat);
    table[shared::kBindDetailMaps] = gpu::sampled(details_, filter, gpu::Wrap::Repeat);
    table[shared::kBindDisplacement] = gpu::sampled(displacement, gpu::Filter::Trilinear, gpu::Wrap::Repeat);
}

} // namespace froblins::render
