#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/model/model.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// One bind pose and one list of bones for all meshes of a model, rigid and skinned alike. The bind pose is in the
/// file's units and axes.
struct Rig {
    struct Bone {
        std::uint32_t node = 0;
        mat4 nodeFromBind{1.0F};
        std::optional<std::uint32_t> attachedIn; ///< As in ModelNode, if it moves an attachment
    };
    struct Binding {
        mat4 bindFromMesh{1.0F};
        std::vector<std::uint32_t> jointBones;
    };

    std::vector<Bone> bones;                 ///< 1 to kMaxBones
    std::vector<Binding> bindings;           ///< For each mesh
    std::vector<std::uint32_t> morphTargets; ///< Those of the model's that the clips move, up to kMaxMorphTargets
};

/// Whether a skin's joints share a bone where none of the clips moves them apart.
enum class Joints : std::uint8_t { Moving, All };

/// Past kMaxBones, the least used bones join their parents.
Rig buildRig(const Model& model, std::span<const std::uint32_t> clips, Notes& notes, Joints joints = Joints::Moving);

} // namespace froblins::content
