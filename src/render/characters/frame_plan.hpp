#pragma once

#include "render/pass_context.hpp"
#include "shaders/render/characters/characters.h"

namespace froblins::render {

/// The fixed sizes of the buffers that characters compete for. Whoever finds one full drops a tier.
struct Capacities {
    std::uint32_t near = 0;
    std::uint32_t poses = 0;
    std::uint32_t impostors = 131072;
    std::uint32_t impostorCasters = 32768; ///< In each cascade
};

/// Sized so that the pre-pass and the palettes take a few tens of megabytes, whatever the character.
Capacities capacitiesFor(const shared::CharacterUniforms& character, std::uint32_t maxImageSide);

/// Completes the character's uniforms with the frame's camera, cascades, LOD boundaries and quotas.
shared::CharacterUniforms planFrame(shared::CharacterUniforms uniforms, const Capacities& capacities,
                                    const PassContext& context);

/// A character's height in a cascade's texels.
float texelsTall(const shared::CharacterUniforms& uniforms, const ShadowCascade& cascade);

} // namespace froblins::render
