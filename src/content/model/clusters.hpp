#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"

namespace froblins::content {

/// Some triangles of a mesh, by their numbers.
using Cluster = std::vector<std::uint32_t>;

/// Cuts a mesh into `count` clusters, a power of two, whose sizes differ by at most a triangle. The triangles of each
/// stay close together through all of the character's clips. Some are empty if the mesh has too few.
std::vector<Cluster> splitIntoClusters(const Character& character, std::span<const std::uint32_t> indices,
                                       std::uint32_t count);

} // namespace froblins::content
