#pragma once

#include <map>
#include <vector>

#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/fbx_objects.hpp"

namespace froblins::content {

/// Whatever places an FBX file's meshes, read from the file itself. Assimp supplies only the meshes, their weights,
/// their materials and the shape of the hierarchy, because its releases disagree on the rest:
/// - 5.3 takes a bone's bind matrix from the file. From 5.4 it is rebuilt from the mesh's place in the hierarchy,
///   which is wrong if the mesh has moved since it was bound; and until 6.0 that place is only its parent's transform.
/// - From 5.4 the root turns the model to Y up.
/// - A pre-rotation is both in a helper node and in the keys until 6.0, which has it in the helper alone.
/// - None applies InheritType, a curve's tangents or a layer's weight, or passes on which nodes are LOD groups.
class FbxScene {
public:
    /// Assimp must have read FbxFile::withModelsNamedById(), with its pivots flattened, to make `source`.
    FbxScene(const FbxObjects& objects, const AssimpScene& source);

    /// Gives the nodes their names and transforms.
    void placeNodes(Model& model) const;

    /// Once the model has its meshes, and with them its morph targets.
    void addClips(Model& model) const;

    /// The target of a shape that Assimp has found on the meshes of node `carrier`. Of a channel's shapes only the last
    /// has one: those in between are left out.
    std::optional<ModelMorphTarget> morphTarget(std::uint32_t carrier, std::string_view shape) const;

    /// For each node.
    std::vector<Omission> omissions(const Model& model) const;

    /// What takes the meshes of node `carrier` into its own space.
    mat4 nodeFromMesh(std::uint32_t carrier) const;

    /// What takes them into the space of node `bone`, as they were bound.
    mat4 boneFromMesh(std::uint32_t carrier, std::uint32_t bone) const;

private:
    const FbxObjects& objects_;
    std::vector<const FbxObject*> nodes_; ///< In the order of Model::nodes; null for the root
    /// By the nodes of the mesh and of the bone.
    std::map<std::pair<const FbxObject*, const FbxObject*>, const FbxObject*> clusters_;
};

} // namespace froblins::content
