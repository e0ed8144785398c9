#include <algorithm>
#include <cmath>
#include <span>

#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/fbx_scene.hpp"
#include "content/model/reader/mesh_selection.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Sums further than this from 1 are worth a mention; all are normalised.
constexpr float kWeightSumTolerance = 0.02F;

struct Tally {
    std::size_t unnormalised = 0;
    std::size_t unweighted = 0;
    std::size_t notTriangles = 0;
};

void convertFaces(const aiMesh& source, ModelMesh& mesh, Tally& tally) {
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices == 3) {
            mesh.indices.insert(mesh.indices.end(), face.mIndices, face.mIndices + 3);
        } else {
            ++tally.notTriangles;
        }
    }
    if (std::ranges::any_of(mesh.indices, [&](std::uint32_t index) { return index >= source.mNumVertices; })) {
        throw InputError("the model is damaged: a face uses a vertex that does not exist");
    }
}

/// Zero in place of anything that is not finite.
vec3 sound(vec3 value) {
    return std::isfinite(value.x + value.y + value.z) ? value : vec3(0.0F);
}

void convertVertices(const aiMesh& source, const MaterialUse& use, bool srgbColors, ModelMesh& mesh) {
    requireFinite(&source.mVertices->x, std::size_t{source.mNumVertices} * 3, "a vertex's position");
    const unsigned channel = source.HasTextureCoords(use.channel) ? use.channel : 0;
    for (unsigned vertex = 0; vertex < source.mNumVertices; ++vertex) {
        mesh.positions.push_back(toGlm(source.mVertices[vertex]));
        if (source.HasNormals()) {
            mesh.normals.push_back(sound(toGlm(source.mNormals[vertex])));
        }
        if (source.HasNormals() && source.HasTangentsAndBitangents()) {
            const vec3 tangent = sound(toGlm(source.mTangents[vertex]));
            const float side = glm::dot(glm::cross(mesh.normals.back(), tangent), toGlm(source.mBitangents[vertex]));
            mesh.tangents.emplace_back(tangent, side < 0.0F ? -1.0F : 1.0F);
        }
        if (source.HasTextureCoords(channel)) {
            const vec2 stored(toGlm(source.mTextureCoords[channel][vertex]));
            const vec3 uv = sound(use.mappedFromStored * vec3(stored, 1.0F));
            mesh.uvs.emplace_back(uv.x, 1.0F - uv.y);
        }
        if (source.HasVertexColors(0)) {
            const aiColor4D& stored = source.mColors[0][vertex];
            const vec3 color = glm::clamp(sound({stored.r, stored.g, stored.b}), 0.0F, 1.0F);
            mesh.colors.push_back(srgbColors ? glm::pow(color, vec3(2.2F)) : color);
        }
    }
}

void convertBones(const AssimpScene& source, const MeshInstance& instance, ModelMesh& mesh) {
    const aiMesh& from = *instance.mesh;
    for (const aiBone* bone : std::span(from.mBones, from.mNumBones)) {
        const auto named = source.nodesByName.find(bone->mName.C_Str());
        if (named == source.nodesByName.end()) {
            continue;
        }
        const std::size_t before = mesh.influences.size();
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            if (weight.mVertexId < from.mNumVertices && weight.mWeight > 0.0F && std::isfinite(weight.mWeight)) {
                mesh.influences.push_back({weight.mVertexId, count32(mesh.joints), weight.mWeight});
            }
        }
        if (mesh.influences.size() > before) {
            const std::uint32_t node = named->second.front();
            mesh.joints.push_back({node, source.fbx != nullptr ? source.fbx->boneFromMesh(instance.node, node)
                                                               : toGlm(bone->mOffsetMatrix)});
            requireFinite(&mesh.joints.back().nodeFromMesh[0].x, 16, "a bone's bind matrix");
        }
    }
}

/// A vertex with no weight follows `carrier`.
void normaliseWeights(ModelMesh& mesh, ModelJoint carrier, Tally& tally) {
    std::vector<double> sums(mesh.positions.size());
    for (const Influence& influence : mesh.influences) {
        sums[influence.vertex] += influence.weight;
    }
    for (Influence& influence : mesh.influences) {
        influence.weight = static_cast<float>(influence.weight / sums[influence.vertex]);
    }
    if (std::ranges::find(sums, 0.0) != sums.end()) {
        mesh.joints.push_back(carrier);
    }
    for (std::uint32_t vertex = 0; vertex < sums.size(); ++vertex) {
        if (sums[vertex] == 0.0) {
            mesh.influences.push_back({vertex, count32(mesh.joints) - 1, 1.0F});
            tally.unweighted += mesh.skinned ? 1 : 0;
        } else if (std::abs(sums[vertex] - 1.0) > kWeightSumTolerance) {
            ++tally.unnormalised;
        }
    }
    std::ranges::stable_sort(mesh.influences, {}, &Influence::vertex);
}

/// Counts before anything is copied, since a small file can carry one mesh on many nodes.
void checkSize(std::span<const MeshInstance> instances) {
    std::uint64_t faces = 0;
    std::uint64_t vertices = 0;
    for (const MeshInstance& instance : instances) {
        faces += instance.mesh->mNumFaces;
        vertices += instance.mesh->mNumVertices;
    }
    if (faces > kMaxModelTriangles) {
        throw InputError("the model has {} triangles, but the limit is {}; decimate it", faces, kMaxModelTriangles);
    }
    if (vertices > kMaxModelVertices) {
        throw InputError("the model has {} vertices, but the limit is {}", vertices, kMaxModelVertices);
    }
}

void report(const Tally& tally, Model& model) {
    for (const auto& [count, words] : {std::pair(tally.unnormalised, "vertices had weights that did not sum to 1"),
                                       {tally.unweighted, "vertices had no weight, and move with the whole"},
                                       {tally.notTriangles, "points and lines were left out"}}) {
        if (count > 0) {
            model.repairs.push_back(fmt::format("{} {}", count, words));
        }
    }
}

/// What moves a rigid mesh, and the vertices of a skinned one that have no weight.
ModelJoint carrierOf(const AssimpScene& source, std::uint32_t node, const ModelMesh& mesh) {
    if (mesh.skinned && source.dialect == Dialect::Gltf) { // The node that carries a skin says nothing of where it is
        return std::ranges::min(mesh.joints, {}, &ModelJoint::node);
    }
    const ModelJoint carrier{node, source.fbx != nullptr ? source.fbx->nodeFromMesh(node) : mat4(1.0F)};
    requireFinite(&carrier.nodeFromMesh[0].x, 16, "a mesh's transform");
    return carrier;
}

} // namespace

void convertMeshes(const AssimpScene& source, const std::vector<MaterialUse>& uses, Model& model) {
    const std::vector<MeshInstance> instances = selectMeshes(source, uses, model);
    checkSize(instances);
    Tally tally;
    for (const MeshInstance& instance : instances) {
        ModelMesh& mesh = model.meshes.emplace_back(ModelMesh{.material = instance.material,
                                                              .name = model.nodes[instance.node].name,
                                                              .ownName = instance.mesh->mName.C_Str()});
        convertFaces(*instance.mesh, mesh, tally);
        convertVertices(*instance.mesh, uses[mesh.material], source.dialect != Dialect::Gltf, mesh);
        convertBones(source, instance, mesh);
        mesh.skinned = !mesh.joints.empty();
        normaliseWeights(mesh, carrierOf(source, instance.node, mesh), tally);
        convertMorphs(source, *instance.mesh, instance.node, mesh, model);
    }
    report(tally, model);
}

} // namespace froblins::content
