#pragma once

#include <glm/mat3x4.hpp>

#include "content/character.hpp"

/// Colours for the LODs that are too small to sample a character's own maps. Both are taken over the whole surface.
namespace froblins::render {

/// A skin's mean linear albedo.
vec3 meanAlbedo(const content::Character& character, std::uint32_t skin);
vec3 meanEmission(const content::Character& character);

/// Impostors are baked in the first skin. This is the affine map that best turns it into another, so that a pale
/// belly or a gold nugget keeps its colour: `vec4(first, 1) * map`, on the square roots of linear colours.
glm::mat3x4 fitSkin(const content::Character& character, std::uint32_t skin);

} // namespace froblins::render
