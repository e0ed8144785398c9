#pragma once

#include "content/props/prop_mesh.hpp"
#include "content/world.hpp"

namespace froblins::content::props {

/// The world's walls where they stand, as several meshes that can be culled apart.
std::vector<Mesh> modelWalls(const World& world, const Heightfield& terrain);

} // namespace froblins::content::props
