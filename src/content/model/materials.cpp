#include "content/model/materials.hpp"

#include <algorithm>
#include <map>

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
    return {material.maps.color, material.maps.opacity != material.maps.color ? material.maps.opacity : kNone};
}

MaterialMaps detailOf(MaterialMaps maps) {
    maps.color = kNone;
    maps.opacity = kNone;
    return maps;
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
    std::vector<MapLayers::Color> maps;
    std::map<std::uint32_t, float> areas;
    for (std::size_t material = 0; material < usages.size(); ++material) {
        areas[layerOf(maps, colorOf(table.materials[material]))] += usages[material].mappedArea;
    }
    return maps[std::ranges::max_element(areas, {}, [](const auto& entry) { return entry.second; })->first];
}

} // namespace

MapLayers assignMaterials(Character& character, const MaterialTable& table, std::span<const std::uint32_t> skins,
                          bool displaced) {
    const std::vector<Usage> usages = measureUsage(character, table.materials.size());
    MapLayers layers{.colors = {widestColorMap(table, usages)}};
    for (const std::uint32_t skin : skins) {
        layers.colors.push_back({skin, layers.colors.front().opacity});
    }
    character.skinCount = count32(layers.colors);
    for (std::size_t index = 0; index < usages.size(); ++index) {
        const ModelMaterial& from = table.materials[index];
        const std::uint32_t colorLayer = layerOf(layers.colors, colorOf(from));
        const bool mapped = usages[index].mappedArea > 0.0F;
        const bool isSkin = colorLayer == 0 && (mapped || from.maps.color != kNone);
        character.materials.push_back({.color = from.color,
                                       .roughness = from.roughness,
                                       .metallic = from.metallic,
                                       .colorLayer = colorLayer,
                                       .detailLayer = layerOf(layers.details, detailOf(from.maps)),
                                       .hasSkins = isSkin && !skins.empty(),
                                       .cutout = from.cutout && colorOf(from) != MapLayers::Color{},
                                       .doubleSided = from.doubleSided || usages[index].open,
                                       .displaced = isSkin && mapped && displaced});
    }
    return layers;
}

} // namespace froblins::content
