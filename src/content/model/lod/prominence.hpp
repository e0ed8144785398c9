#pragma once

#include <span>
#include <vector>

#include "content/model/lod/reference.hpp"

namespace froblins::content {

/// For each triangle, how much it counts toward the look of a posed mesh from afar, in units of area. It is found by
/// drawing the mesh, small, from all round: what is hidden counts little, and what lies on the outline counts most, so
/// that a thin limb outweighs the inside of a mouth. Each `series` has views of its own.
std::vector<float> measureProminence(const LodReference::Pose& pose, std::span<const std::uint32_t> indices,
                                     std::size_t series);

} // namespace froblins::content
