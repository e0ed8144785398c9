#pragma once

#include <functional>
#include <span>

#include "content/character.hpp"

namespace froblins::content {

/// An edge as one triangle has it: by that triangle's own vertices, the one with the lower `weld` first.
struct EdgeSide {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::uint32_t triangle = 0;
};

/// Calls `visit` for each edge between two points of the surface, with all of the triangles that meet there.
void forEachEdge(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                 const std::function<void(std::span<const EdgeSide>)>& visit);

} // namespace froblins::content
