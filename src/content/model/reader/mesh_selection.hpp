#pragma once

#include <vector>

#include "content/model/reader/assimp_scene.hpp"

namespace froblins::content {

/// A mesh on one of the nodes that carry it.
struct MeshInstance {
    std::uint32_t node = 0;
    const aiMesh* mesh = nullptr;
    std::uint32_t material = 0;
};

/// The meshes that the crowd should show, in order of node. It leaves out coarser levels of detail and invisible,
/// collision and see-through meshes, unless nothing else would remain, and names them in Model::repairs.
std::vector<MeshInstance> selectMeshes(const AssimpScene& source, const std::vector<MaterialUse>& uses, Model& model);

} // namespace froblins::content
