#pragma once

#include "render/models/character_context.hpp"
#include "shaders/render/visibility/visibility.h"

namespace froblins::render {

/// The fixed sizes of the buffers that characters compete for. Whoever finds one full drops a LOD.
struct PoolCapacities {
    std::uint32_t near = 0;
    std::uint32_t palettes = 0;
    std::uint32_t impostors = 131072;
    std::uint32_t impostorCasters = 32768; ///< In each cascade

    /// No larger than a crowd can fill.
    PoolCapacities forCrowd(std::uint32_t agentCount) const;
};

/// Sized so that the pre-pass and the palettes take a few tens of megabytes, whatever the character.
PoolCapacities poolCapacitiesFor(const shared::CharacterUniforms& character, std::uint32_t maxImageSide);

/// The frame's LOD thresholds and pool sizes. `maxNearCharacters` is how many the tessellation settings can afford.
shared::LodPolicy planLods(const CharacterContext& context, const PoolCapacities& capacities,
                           std::uint32_t maxNearCharacters);

/// Whether a cascade's casters are meshes whose triangles are small enough for the compute rasteriser.
bool castsInCompute(const CharacterContext& context, const shared::LodPolicy& policy, std::uint32_t cascade);

/// The height on screen from which a character gets a LOD.
inline float minPixelsOf(const shared::LodPolicy& policy, std::uint32_t lod) {
    return policy.thresholds.minPixels[lod / 4][static_cast<int>(lod % 4)];
}

/// The least height on screen at which a character has a LOD, or a finer one.
inline float leastPixelsOf(const shared::LodPolicy& policy, std::uint32_t lod) {
    return std::max(policy.thresholds.minPixels[lod / 4][static_cast<int>(lod % 4)], 1.0F);
}

} // namespace froblins::render
