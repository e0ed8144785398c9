#include <algorithm>

#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/fbx_scene.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kMaxModelMorphTargets = 4096;

/// The pieces of a mesh, one for each material, share their node's targets.
std::uint32_t findOrAddTarget(Model& model, const ModelMorphTarget& wanted) {
    const auto known = std::ranges::find_if(model.morphTargets, [&](const ModelMorphTarget& target) {
        return target.node == wanted.node && target.name == wanted.name;
    });
    if (known != model.morphTargets.end()) {
        return static_cast<std::uint32_t>(known - model.morphTargets.begin());
    }
    if (model.morphTargets.size() == kMaxModelMorphTargets) {
        throw InputError("the model has more morph targets than the limit of {}", kMaxModelMorphTargets);
    }
    model.morphTargets.push_back(wanted);
    return count32(model.morphTargets) - 1;
}

/// Clips name a target by its place among its node's, so each needs a name of its own.
std::string nameOfShape(std::span<aiAnimMesh* const> shapes, std::size_t index) {
    const aiString& name = shapes[index]->mName;
    const bool repeats = std::ranges::any_of(shapes.first(index), [&](auto* other) { return other->mName == name; });
    return name.length == 0 || repeats ? fmt::format("target{}", index) : name.C_Str();
}

} // namespace

void convertMorphs(const AssimpScene& source, const aiMesh& from, std::uint32_t node, ModelMesh& mesh, Model& model) {
    const std::span<aiAnimMesh* const> shapes(from.mAnimMeshes, from.mNumAnimMeshes);
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const aiAnimMesh& shape = *shapes[index];
        const std::optional<ModelMorphTarget> target =
            source.fbx != nullptr ? source.fbx->morphTarget(node, shape.mName.C_Str())
                                  : ModelMorphTarget{nameOfShape(shapes, index), node, shape.mWeight};
        if (!target) {
            continue;
        }
        requireFinite(&target->restWeight, 1, "a morph target's weight");
        ModelMorph morph{.target = findOrAddTarget(model, *target)};
        const std::uint32_t count = shape.HasPositions() ? std::min(shape.mNumVertices, from.mNumVertices) : 0;
        for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
            const vec3 offset = toGlm(shape.mVertices[vertex]) - toGlm(from.mVertices[vertex]);
            requireFinite(&offset.x, 3, "a morph target's position");
            if (offset != vec3(0.0F)) {
                morph.moves.push_back({vertex, offset});
                mesh.positions[vertex] += target->restWeight * offset;
            }
        }
        if (!morph.moves.empty()) {
            mesh.morphs.push_back(std::move(morph));
        }
    }
}

} // namespace froblins::content
