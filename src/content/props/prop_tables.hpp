#pragma once

#include "content/props/prop_mesh.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::content::props {

/// Three for each of a mesh's displaced triangles. The first triangle at a point or an edge owns it.
std::vector<shared::PropPatchCorner> patchCornersOf(const Mesh& mesh);

/// One for each of its triangles.
std::vector<shared::PropShadingTriangle> shadingTrianglesOf(const Mesh& mesh);

} // namespace froblins::content::props
