#include "content/model/rig.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace froblins::content {
namespace {

/// Matrices that put a mesh's corners within this share of its size of each other count as the same.
constexpr float kSameMatrixTolerance = 2e-4F;

bool isInvertible(const mat4& matrix) {
    return std::isnormal(glm::determinant(glm::dmat3(matrix)));
}

mat4 inverseOrIdentity(const mat4& matrix) {
    return isInvertible(matrix) ? mat4(glm::inverse(glm::dmat4(matrix))) : mat4(1.0F);
}

/// A part hidden by a scale of zero is bound at full size, for the clips that show it.
mat4 unhidden(const mat4& matrix) {
    const float largest = std::max({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2])});
    mat4 shifted(1.0F);
    shifted[3] = matrix[3];
    return isInvertible(matrix) && largest > 1e-6F ? matrix : shifted;
}

/// Whether two transforms take a box to the same place.
bool agree(const mat4& a, const mat4& b, const Box& box) {
    const float size = glm::length(mat3(a) * box.size());
    for (int corner = 0; corner < 8; ++corner) {
        const vec4 point(glm::mix(box.min, box.max, glm::bvec3(corner & 1, corner & 2, corner & 4)), 1.0F);
        if (!(glm::distance(a * point, b * point) <= kSameMatrixTolerance * size)) {
            return false;
        }
    }
    return true;
}

Box boundsOf(const ModelMesh& mesh, const mat4& transform) {
    Box box;
    for (const vec3 position : mesh.positions) {
        box.include(vec3(transform * vec4(position, 1.0F)));
    }
    return box;
}

/// Where the nodes are in the bind pose: as the skins say, and elsewhere at rest below their parents.
class BindPose {
public:
    explicit BindPose(const Model& model) : model_(model), bound_(model.nodes.size()) {}

    mat4 bindFromNode(std::uint32_t node) const {
        mat4 below(1.0F);
        for (; node != kNone && !bound_[node]; node = model_.nodes[node].parent) {
            below = unhidden(model_.nodes[node].parentFromNode) * below;
        }
        return node == kNone ? below : *bound_[node] * below;
    }

    /// Places a mesh by a joint that it shares with an earlier one, or else by its first.
    mat4 bind(const ModelMesh& mesh) {
        const auto shared =
            std::ranges::find_if(mesh.joints, [&](const ModelJoint& joint) { return bound_[joint.node].has_value(); });
        const ModelJoint& anchor = shared != mesh.joints.end() ? *shared : mesh.joints.front();
        const mat4 bindFromMesh = bindFromNode(anchor.node) * unhidden(anchor.nodeFromMesh);
        for (const ModelJoint& joint : mesh.joints) {
            if (!bound_[joint.node]) {
                bound_[joint.node] = bindFromMesh * inverseOrIdentity(joint.nodeFromMesh);
            }
        }
        return bindFromMesh;
    }

private:
    const Model& model_;
    std::vector<std::optional<mat4>> bound_;
};

void bindMeshes(const Model& model, Rig& rig) {
    BindPose pose(model);
    std::vector<mat4> skinSpaces;
    rig.bindings.resize(model.meshes.size());
    for (const bool skinned : {true, false}) {
        for (std::size_t index = 0; index < model.meshes.size(); ++index) {
            const ModelMesh& mesh = model.meshes[index];
            if (mesh.skinned != skinned) {
                continue;
            }
            mat4 space = pose.bind(mesh);
            if (skinned) { // Pieces of one skin must get the very same matrix, or they would not weld
                const Box box = boundsOf(mesh, mat4(1.0F));
                const auto same = std::ranges::find_if(skinSpaces, [&](const mat4& m) { return agree(m, space, box); });
                space = same != skinSpaces.end() ? *same : skinSpaces.emplace_back(space);
            }
            rig.bindings[index].bindFromMesh = space;
        }
    }
}

/// Moves a bone up to the first node that has a bone of its own.
Rig::Bone raise(Rig::Bone bone, const Model& model, const std::vector<bool>& hasBone) {
    for (; !hasBone[bone.node]; bone.node = model.nodes[bone.node].parent) {
        bone.nodeFromBind = model.nodes[bone.node].parentFromNode * bone.nodeFromBind;
    }
    bone.attachedIn = model.nodes[bone.node].attachedIn;
    return bone;
}

/// Returns the summed weight that each node's bones carry.
std::vector<float> assignBones(const Model& model, const std::vector<bool>& hasBone, const Box& bounds, Rig& rig) {
    rig.bones.clear();
    std::vector<float> loads(model.nodes.size());
    std::vector<std::vector<std::uint32_t>> bonesOfNode(model.nodes.size());
    for (std::size_t index = 0; index < model.meshes.size(); ++index) {
        Rig::Binding& binding = rig.bindings[index];
        binding.jointBones.clear();
        const mat4 meshFromBind = inverseOrIdentity(binding.bindFromMesh);
        for (const ModelJoint& joint : model.meshes[index].joints) {
            const Rig::Bone bone = raise({joint.node, joint.nodeFromMesh * meshFromBind}, model, hasBone);
            std::vector<std::uint32_t>& siblings = bonesOfNode[bone.node];
            const auto same = std::ranges::find_if(siblings, [&](std::uint32_t other) {
                return agree(rig.bones[other].nodeFromBind, bone.nodeFromBind, bounds);
            });
            binding.jointBones.push_back(same != siblings.end() ? *same : siblings.emplace_back(count32(rig.bones)));
            if (binding.jointBones.back() == rig.bones.size()) {
                rig.bones.push_back(bone);
            }
        }
        for (const Influence& influence : model.meshes[index].influences) {
            loads[rig.bones[binding.jointBones[influence.joint]].node] += influence.weight;
        }
    }
    return loads;
}

/// Keeps the kMaxBones that carry most. Each of the others hands its vertices to the nearest kept bone above it.
void dropLightBones(const Model& model, const std::vector<float>& loads, Rig& rig) {
    std::vector<std::uint32_t> order(rig.bones.size());
    std::ranges::generate(order, [next = 0U]() mutable { return next++; });
    std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t bone) {
        return rig.bones[bone].attachedIn ? std::numeric_limits<float>::max() : loads[rig.bones[bone].node];
    });
    std::vector<Rig::Bone> kept;
    std::vector<std::uint32_t> remap(rig.bones.size(), kNone);
    std::vector<std::uint32_t> keptAtNode(model.nodes.size(), kNone);
    for (const std::uint32_t bone : std::span(order).first(kMaxBones)) {
        remap[bone] = keptAtNode[rig.bones[bone].node] = count32(kept);
        kept.push_back(rig.bones[bone]);
    }
    for (std::size_t node = 0; node < model.nodes.size(); ++node) {
        if (keptAtNode[node] == kNone) {
            keptAtNode[node] = node == 0 ? 0 : keptAtNode[model.nodes[node].parent];
        }
    }
    for (Rig::Binding& binding : rig.bindings) {
        for (std::uint32_t& bone : binding.jointBones) {
            bone = remap[bone] != kNone ? remap[bone] : keptAtNode[rig.bones[bone].node];
        }
    }
    rig.bones = std::move(kept);
}

std::vector<std::uint32_t> movedMorphTargets(const Model& model, std::span<const std::uint32_t> clips, Notes& notes) {
    constexpr float kLeastWeight = 1e-4F;
    std::vector<float> reaches(model.morphTargets.size());
    for (const std::uint32_t clip : clips) {
        for (const MorphTrack& track :
             clip != kNone ? std::span(model.clips[clip].morphTracks) : std::span<MorphTrack>()) {
            for (const Key<float>& key : track.weights) {
                reaches[track.target] = std::max(reaches[track.target], std::abs(key.value));
            }
        }
    }
    std::vector<std::uint32_t> moved;
    for (std::uint32_t target = 0; target < reaches.size(); ++target) {
        if (reaches[target] > kLeastWeight) {
            moved.push_back(target);
        }
    }
    if (moved.size() > kMaxMorphTargets) {
        notes.add("morphs", "{} of the {} that move stay at rest, to keep within {}", moved.size() - kMaxMorphTargets,
                  moved.size(), kMaxMorphTargets);
        std::ranges::stable_sort(moved, std::greater(), [&](std::uint32_t target) { return reaches[target]; });
        moved.resize(kMaxMorphTargets);
    }
    return moved;
}

} // namespace

Rig buildRig(const Model& model, std::span<const std::uint32_t> clips, Notes& notes, Joints joints) {
    Rig rig{.morphTargets = movedMorphTargets(model, clips, notes)};
    bindMeshes(model, rig);
    Box bounds;
    for (std::size_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
        const Box box = boundsOf(model.meshes[mesh], rig.bindings[mesh].bindFromMesh);
        bounds.include(box.min);
        bounds.include(box.max);
    }
    std::vector<bool> hasBone;
    hasBone.reserve(model.nodes.size());
    for (const ModelNode& node : model.nodes) {
        hasBone.push_back(node.inheritance != ScaleInheritance::Full || node.attachedIn);
    }
    hasBone.front() = true;
    for (const ModelMesh& mesh : model.meshes) {
        for (const ModelJoint& joint : mesh.joints) {
            hasBone[joint.node] = hasBone[joint.node] || (mesh.skinned && joints == Joints::All);
        }
    }
    for (const std::uint32_t clip : clips) {
        for (const ModelTrack& track : clip != kNone ? std::span(model.clips[clip].tracks) : std::span<ModelTrack>()) {
            hasBone[track.node] = true;
        }
    }
    const std::vector<float> loads = assignBones(model, hasBone, bounds, rig);
    if (rig.bones.size() > kMaxBones) {
        notes.add("bones", "{} of {} move with their parents, to keep within {}", rig.bones.size() - kMaxBones,
                  rig.bones.size(), kMaxBones);
        dropLightBones(model, loads, rig);
    }
    return rig;
}

} // namespace froblins::content
