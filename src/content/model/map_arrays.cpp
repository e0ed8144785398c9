#include "content/model/map_arrays.hpp"

#include <glm/gtc/color_space.hpp>
#include <stb_image_resize.h>

#include <algorithm>
#include <bit>

#include "content/model/texel_factors.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

constexpr Rgba8 kWhite{255};
constexpr Rgba8 kFlatNormal{128, 128, 255, 255};

/// A side a little over a power of two, such as 1025, goes down to it.
int powerOfTwoNear(int side) {
    return static_cast<int>(std::bit_ceil(static_cast<unsigned>(side - side / 8)));
}

void copyChannel(const ColorImage& from, int fromChannel, ColorImage& to, int toChannel) {
    for (std::size_t texel = 0; texel < to.cells().size(); ++texel) {
        to.cells()[texel][toChannel] = from.cells()[texel][fromChannel];
    }
}

/// A surface map's textures, in the order of its channels.
std::array<std::uint32_t, 3> surfaceChannels(const MaterialMaps& maps) {
    return {maps.occlusion, maps.roughness, maps.metalness};
}

} // namespace

int maxMapSide(std::size_t layerCount) {
    int side = kMaxMapSide;
    while (layerCount * side * side * sizeof(Rgba8) > kMaxMapArrayBytes) {
        side /= 2;
    }
    return side;
}

ColorImage resized(ColorImage image, ivec2 size, bool srgb) {
    if (image.size() == size) {
        return image;
    }
    ColorImage result(size.x, size.y);
    // Colour is filtered without regard to alpha, which an opaque material may leave at zero.
    if (stbir_resize_uint8_generic(&image(0, 0).r, image.width(), image.height(), 0, &result(0, 0).r, size.x, size.y, 0,
                                   4, 3, STBIR_FLAG_ALPHA_PREMULTIPLIED, STBIR_EDGE_CLAMP, STBIR_FILTER_BOX,
                                   srgb ? STBIR_COLORSPACE_SRGB : STBIR_COLORSPACE_LINEAR, nullptr) == 0) {
        throw Error("there is not enough memory to resize a {}x{} texture", image.width(), image.height());
    }
    return result;
}

MapArrays::MapArrays(std::span<const ModelTexture> textures, MapLayers layers)
    : textures_(textures), layers_(std::move(layers)), sources_(textures.size()) {
    const auto use = [&](std::uint32_t texture, std::size_t layerCount, bool srgb) {
        if (texture != kNone) {
            Source& source = sources_[texture];
            source = {source.uses + 1, std::max(source.maxSide, maxMapSide(layerCount)), source.srgb || srgb};
        }
    };
    for (const MapLayers::Color& maps : layers_.colors) {
        use(maps.color, layers_.colors.size(), true);
        use(maps.opacity, layers_.colors.size(), false);
        use(maps.transmission, layers_.colors.size(), false);
    }
    for (const MaterialMaps& maps : layers_.details) {
        const auto [red, green, blue] = surfaceChannels(maps);
        for (const std::uint32_t texture :
             {maps.normal, red, green != red ? green : kNone, blue != red ? blue : kNone}) {
            use(texture, layers_.details.size(), false);
        }
    }
}

std::vector<std::function<void()>> MapArrays::decodingJobs() {
    std::vector<std::function<void()>> jobs;
    for (std::size_t texture = 0; texture < sources_.size(); ++texture) {
        const auto& file = textures_[texture];
        if (sources_[texture].uses > 0) {
            jobs.emplace_back([&source = sources_[texture], &file] {
                ColorImage image =
                    decodeColorImage(file.bytes, file.name, source.srgb ? ImageContent::Color : ImageContent::Data);
                const ivec2 size =
                    glm::min(ivec2(powerOfTwoNear(image.width()), powerOfTwoNear(image.height())), source.maxSide);
                source.image = resized(std::move(image), size, source.srgb);
            });
        }
    }
    return jobs;
}

ivec2 MapArrays::commonSize(std::span<const std::uint32_t> textures) const {
    ivec2 size(1);
    for (const std::uint32_t texture : textures) {
        size = texture != kNone ? glm::max(size, sources_[texture].image.size()) : size;
    }
    return size;
}

ColorImage MapArrays::layer(std::uint32_t texture, ivec2 size, Rgba8 fallback) {
    if (texture == kNone) {
        return {size.x, size.y, fallback};
    }
    Source& source = sources_[texture];
    return resized(--source.uses == 0 ? std::move(source.image) : source.image, size, source.srgb);
}

void MapArrays::buildColors(Character& character, Notes& notes) {
    std::vector<std::uint32_t> textures;
    for (const MapLayers::Color& maps : layers_.colors) {
        textures.insert(textures.end(), {maps.color, maps.opacity, maps.transmission});
    }
    const ivec2 size = glm::min(commonSize(textures), maxMapSide(layers_.colors.size()));
    for (const MapLayers::Color& maps : layers_.colors) {
        const Rgba8 fill(glm::round(255.0F * glm::convertLinearToSRGB(maps.fill)), 255);
        ColorImage& image = character.colorMaps.emplace_back(layer(maps.color, size, fill));
        if (maps.opacity != kNone) {
            const ColorImage mask = layer(maps.opacity, size, kWhite);
            copyChannel(mask, hasHoles(mask) ? 3 : 1, image, 3);
        }
        if (maps.alphaMayBeData && hasHoles(image) && !alphaLooksLikeCoverage(image)) {
            notes.add("texture", "the alpha of \"{}\" does not look like opacity, and cuts no holes",
                      textures_[maps.color].name);
            moveAlphaCutoff(image, 0.0F);
        } else {
            moveAlphaCutoff(image, maps.alphaCutoff);
        }
        if (maps.transmission != kNone) {
            cutTransmission(image, layer(maps.transmission, size, kWhite), maps.transmissionCutoff);
        }
    }
    for (CharacterMaterial& material : character.materials) {
        const auto worn =
            std::span(character.colorMaps).subspan(material.colorLayer, material.hasSkins ? character.skinCount : 1);
        material.cutout = material.cutout && std::ranges::any_of(worn, hasHoles);
    }
}

void MapArrays::buildDetails(Character& character) {
    std::vector<std::uint32_t> normals;
    std::vector<std::uint32_t> surfaces;
    for (const MaterialMaps& maps : layers_.details) {
        normals.push_back(maps.normal);
        std::ranges::copy(surfaceChannels(maps), std::back_inserter(surfaces));
    }
    const ivec2 normalSize = glm::min(commonSize(normals), maxMapSide(layers_.details.size()));
    const ivec2 surfaceSize = glm::min(commonSize(surfaces), maxMapSide(layers_.details.size()));
    for (const MaterialMaps& maps : layers_.details) {
        scaleNormals(character.normalMaps.emplace_back(layer(maps.normal, normalSize, kFlatNormal)),
                     maps.normal != kNone ? maps.normalScale : 1.0F);
        const std::array channels = surfaceChannels(maps);
        ColorImage& surface = character.surfaceMaps.emplace_back(layer(channels[0], surfaceSize, kWhite));
        for (const int channel : {1, 2}) {
            if (channels[channel] != channels[0]) {
                copyChannel(layer(channels[channel], surfaceSize, kWhite), channel, surface, channel);
            }
        }
        scaleOcclusion(surface, maps.occlusionStrength);
    }
}

void MapArrays::moveInto(Character& character, Notes& notes) {
    buildColors(character, notes);
    buildDetails(character);
}

} // namespace froblins::content
