#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/model/material_table.hpp"

namespace froblins::content {

/// The textures that each layer of the character's maps is made from.
struct MapLayers {
    /// The members are those of MaterialMaps and ModelMaterial.
    struct Color {
        std::uint32_t color = kNone;
        std::uint32_t opacity = kNone;
        std::uint32_t transmission = kNone;
        float alphaCutoff = kDefaultAlphaCutoff;
        float transmissionCutoff = 1.0F;
        bool alphaMayBeData = false;
        WrapModes wrap{};
        bool isAttached = false; ///< Keeps it apart from the layer that clay may fill
        vec3 fill{1.0F};         ///< Linear; in place of a colour map

        bool operator==(const Color&) const = default;
    };

    std::vector<Color> colors;
    std::vector<MaterialMaps> details; ///< Without what goes into `colors`
};

/// Fills Character::materials and skinCount. The character's skin is the colour map that covers most of its cage:
/// the materials that use that map take the other `skins`, which are indices of textures, and any displacement map.
MapLayers assignMaterials(Character& character, const MaterialTable& table, std::span<const std::uint32_t> skins,
                          bool displaced);

} // namespace froblins::content
