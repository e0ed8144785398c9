#pragma once

#include <functional>

#include "content/mesh/mesh.hpp"

/// Simplifies a mesh into one that suits tessellation, by collapsing edges. The cost is Garland and Heckbert's plane
/// quadric plus a little of the plain squared distance, which keeps triangles plump and of similar size.
namespace froblins::content {

/// Collapses edges of a closed mesh until `triangleCount` remain, keeping its topology. `importance` multiplies the
/// cost at a point. Throws Error if the topology needs more.
Mesh decimate(Mesh mesh, std::size_t triangleCount, const std::function<float(vec3)>& importance);

struct DecimatedMesh {
    Mesh mesh;
    std::vector<std::uint32_t> origins; ///< For each vertex, one of those that it stands for
};

/// For any triangles of any mesh: open, non-manifold or in many parts. Outlines stay where they are, and the topology
/// changes only if `triangleCount` cannot be reached otherwise. If `triangles` are in an order in which neighbours lie
/// together, a huge mesh is reduced piece by piece on all cores.
DecimatedMesh decimateSculpt(const Mesh& mesh, std::span<const std::uint32_t> triangles, std::size_t triangleCount);

} // namespace froblins::content
