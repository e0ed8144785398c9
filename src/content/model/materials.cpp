#include "content/model/materials.hpp"

#include <algorithm>
#include <set>

#include "content/model/edges.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

struct Usage {
    float mappedArea = 0.0F; ///< Of the triangles that have UVs
    bool open = false;
};

std::vector<Usage> measureUsage(const Character& character, std::size_t materialCount) {
    std::vector<Usage> usages(materialCount);
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const CharacterVertex& a = character.vertices[character.indices[first]];
        const CharacterVertex& b = character.vertices[character.indices[first + 1]];
        const CharacterVertex& c = character.vertices[character.indices[first + 2]];
        if (a.uv != b.uv || b.uv != c.uv) {
            usages[a.material].mappedArea += glm::length(areaNormal(a.position, b.position, c.position));
        }
    }
    forEachEdge(character.vertices, character.indices, [&](std::span<const EdgeSide> sides) {
        usages[character.vertices[sides.front().from].material].open |= sides.size() == 1;
    });
    return usages;
}

MapLayers::Color colorOf(const ModelMaterial& material) {
    const MaterialMaps& maps = material.maps;
    return {.color = maps.color,
            .opacity = maps.opacity != maps.color ? maps.opacity : kNone,
            .transmission = maps.transmission,
            .alphaCutoff = maps.alphaCutoff,
            .transmissionCutoff = maps.transmissionCutoff,
            .alphaMayBeData = material.alphaMayBeData,
            .wrap = maps.wrap};
}

MaterialMaps detailOf(const MaterialMaps& maps) {
    return {.normal = maps.normal,
            .occlusion = maps.occlusion,
            .roughness = maps.roughness,
            .metalness = maps.metalness,
            .normalScale = maps.normalScale,
            .occlusionStrength = maps.occlusionStrength,
            .wrap = maps.wrap};
}

/// Layers that differ only in how they cut holes show one skin.
bool isSameSkin(const MapLayers::Color& a, const MapLayers::Color& b) {
    return a.color == b.color && a.opacity == b.opacity && a.wrap == b.wrap;
}

template <typename T>
std::uint32_t layerOf(std::vector<T>& layers, const T& wanted) {
    const auto layer = static_cast<std::uint32_t>(std::ranges::find(layers, wanted) - layers.begin());
    if (layer == layers.size()) {
        layers.push_back(wanted);
    }
    return layer;
}

MapLayers::Color widestColorMap(const MaterialTable& table, std::span<const Usage> usages) {
    std::pair widest(-1.0F, MapLayers::Color());
    for (const ModelMaterial& candidate : table.materials) {
        float area = 0.0F;
        for (std::size_t material = 0; material < usages.size(); ++material) {
            area +=
                isSameSkin(colorOf(table.materials[material]), colorOf(candidate)) ? usages[material].mappedArea : 0.0F;
        }
        widest = area > widest.first ? std::pair(area, colorOf(candidate)) : widest;
    }
    return widest.second;
}

/// Adds a layer, followed by one like it for each skin.
void addSkinnedLayer(MapLayers::Color layer, std::span<const std::uint32_t> skins, MapLayers& layers) {
    layers.colors.push_back(layer);
    for (const std::uint32_t skin : skins) {
        layer.color = skin;
        layers.colors.push_back(layer);
    }
}

/// A material's colour would tint the skins, so clay moves into the model's own layer, unless others share that.
void keepClayOffSkins(Character& character, const MaterialTable& table, MapLayers& layers) {
    bool allClay = true;
    bool moved = false;
    for (std::size_t index = 0; index < table.materials.size(); ++index) {
        CharacterMaterial& material = character.materials[index];
        if (table.materials[index].isDefault && material.hasSkins) {
            material.color = vec3(1.0F);
            moved = true;
        } else if (material.colorLayer == 0) {
            allClay = false;
        }
    }
    layers.colors.front().fill = moved && allClay ? kClayColor : vec3(1.0F);
}

} // namespace

MapLayers assignMaterials(Character& character, const MaterialTable& table, std::span<const std::uint32_t> skins,
                          bool displaced) {
    std::vector<Usage> usages = measureUsage(character, table.materials.size());
    for (std::size_t index = 0; index < usages.size(); ++index) {
        usages[index].mappedArea *= table.materials[index].isAttached ? 0.0F : 1.0F;
    }
    const MapLayers::Color widest = widestColorMap(table, usages);
    MapLayers layers;
    addSkinnedLayer(widest, skins, layers);
    character.skinCount = count32(layers.colors);
    std::set<std::uint32_t> skinnedLayers = {0};
    for (std::size_t index = 0; index < usages.size(); ++index) {
        const ModelMaterial& from = table.materials[index];
        MapLayers::Color color = colorOf(from);
        color.isAttached = from.isAttached && !skins.empty();
        const bool mapped = usages[index].mappedArea > 0.0F;
        const bool isSkin = !from.isAttached && isSameSkin(color, widest) && (mapped || color.color != kNone);
        const bool hasRoom = layers.colors.size() + skins.size() + usages.size() - index <= kMaxMaterials + kMaxSkins;
        if (isSkin && hasRoom && std::ranges::find(layers.colors, color) == layers.colors.end()) {
            skinnedLayers.insert(count32(layers.colors));
            addSkinnedLayer(color, skins, layers);
        }
        const std::uint32_t colorLayer = layerOf(layers.colors, color);
        character.materials.push_back(
            {.color = from.color,
             .roughness = from.roughness,
             .metallic = from.metallic,
             .colorLayer = colorLayer,
             .detailLayer = layerOf(layers.details, detailOf(from.maps)),
             .hasSkins = isSkin && !skins.empty() && skinnedLayers.contains(colorLayer),
             .cutout = from.cutout && std::min({color.color, color.opacity, color.transmission}) != kNone,
             .doubleSided = from.doubleSided || usages[index].open,
             .displaced = isSkin && mapped && displaced,
             .emission = from.emission});
    }
    for (std::size_t index = 0; index < usages.size(); ++index) {
        if (const MaterialMaps& maps = table.materials[index].maps; maps.emission != kNone) {
            character.materials[index].emissionLayer =
                layerOf(layers.colors, MapLayers::Color{.color = maps.emission, .wrap = maps.wrap});
        }
    }
    keepClayOffSkins(character, table, layers);
    return layers;
}

} // namespace froblins::content
