#pragma once

#include <span>

#include "content/character.hpp"

namespace froblins::content {

/// An attribute at the point of a triangle with the barycentric coordinates `shares`. `corners` are its three indices.
template <typename Value>
Value interpolated(std::span<const CharacterVertex> vertices, const std::uint32_t* corners, vec3 shares,
                   Value CharacterVertex::*attribute) {
    return vertices[corners[0]].*attribute * shares.x + vertices[corners[1]].*attribute * shares.y +
           vertices[corners[2]].*attribute * shares.z;
}

/// A whole vertex there, with the four bones that weigh most. Its `weld` is that of the first corner.
CharacterVertex interpolatedVertex(std::span<const CharacterVertex> vertices, const std::uint32_t* corners,
                                   vec3 shares);

} // namespace froblins::content
