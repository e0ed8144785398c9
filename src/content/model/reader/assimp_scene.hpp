#pragma once

#include <assimp/scene.h>

#include <map>
#include <string>
#include <vector>

#include "content/model/model.hpp"

/// The steps that turn Assimp's scene into a Model. They throw InputError with a cause but no file name.
namespace froblins::content {

inline vec3 toGlm(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

inline mat4 toGlm(const aiMatrix4x4& m) {
    return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

/// Which of Assimp's importers made the scene, as far as their habits differ.
enum class Dialect { Gltf, Fbx, Collada, Obj, Other };

/// mendGltf() gives this name to all of a file's own materials, to tell them from the default that Assimp adds.
inline constexpr std::string_view kGltfMaterialName = "own material";

/// Why a file asks for a node's meshes not to be shown.
enum class Omission { None, Invisible, CoarseLod };

/// By the name of a node; each holds for the node's descendants too.
using NodeOmissions = std::map<std::string, Omission>;

class FbxScene;

/// Assimp's scene, with its nodes in the order of Model::nodes.
struct AssimpScene {
    const aiScene& scene;
    Dialect dialect = Dialect::Other;
    std::vector<const aiNode*> nodes;
    /// Bones and tracks refer to nodes by name, and names may repeat. Nodes without meshes come first.
    std::map<std::string, std::vector<std::uint32_t>> nodesByName;
    std::vector<Omission> omissions; ///< For each node
    const FbxScene* fbx = nullptr;   ///< Set for FBX
};

/// What a material says about its meshes: whether they show, and where its maps lie on them.
struct MaterialUse {
    bool seeThrough = false;
    unsigned channel = 0;
    mat3 mappedFromStored{1.0F};
};

/// Throws InputError, naming `what`, unless all numbers in a vector or matrix are finite.
void requireFinite(const float* numbers, std::size_t count, std::string_view what);

/// Fills Model::materials and Model::textures.
std::vector<MaterialUse> convertMaterials(const AssimpScene& source, Model& model);
void convertMeshes(const AssimpScene& source, const std::vector<MaterialUse>& uses, Model& model);
/// After convertMeshes(), which finds the morph targets.
void convertClips(const AssimpScene& source, Model& model);

/// Adds the morph targets of a mesh that `node` carries to `mesh`, and those that are new to the model.
void convertMorphs(const AssimpScene& source, const aiMesh& from, std::uint32_t node, ModelMesh& mesh, Model& model);

} // namespace froblins::content
