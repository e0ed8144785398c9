#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "sculpt/form/maths.hpp"

namespace froblins::sculpt {

/// Parents come before their children. Ear to Toes name the left side's bones; onSide() gives the right's.
enum class Bone : std::uint8_t {
    Hips,
    Belly,
    Chest,
    Head,
    Jaw,
    Throat,
    Lids,
    Ear,
    EarTip,
    Eye,
    UpperArm,
    Forearm,
    Hand,
    Fingers,
    Thigh,
    Shin,
    Foot,
    Toes,
    Pickaxe = Toes + (Toes - Ear + 1) + 1,
    Nugget,
    Mushroom,
    Hat,
    Pack,
    Beard
};

enum class Side : std::uint8_t { Left, Right };
inline constexpr std::array kSides{Side::Left, Side::Right};

constexpr std::size_t indexOf(Bone bone) {
    return static_cast<std::size_t>(bone);
}

inline constexpr std::size_t kBoneCount = indexOf(Bone::Beard) + 1;
inline constexpr std::size_t kBonesPerSide = indexOf(Bone::Toes) - indexOf(Bone::Ear) + 1;

/// A left bone's counterpart on a side. Bones without a twin are their own.
constexpr Bone onSide(Bone bone, Side side) {
    const bool moves = side == Side::Right && bone >= Bone::Ear && bone <= Bone::Toes;
    return moves ? static_cast<Bone>(indexOf(bone) + kBonesPerSide) : bone;
}

/// A left bone for its right counterpart; otherwise the bone itself.
constexpr Bone leftTwin(Bone bone) {
    return bone > Bone::Toes && bone < Bone::Pickaxe ? static_cast<Bone>(indexOf(bone) - kBonesPerSide) : bone;
}

/// These mirror what was worked out for the left side.
inline vec3 onSide(vec3 point, Side side) {
    return side == Side::Left ? point : point * vec3(-1, 1, 1);
}

inline quat onSide(quat rotation, Side side) {
    return side == Side::Left ? rotation : quat(rotation.w, rotation.x, -rotation.y, -rotation.z);
}

/// A bone in the bind pose, where every bone's axes are the model's.
struct Joint {
    std::string name;
    Bone parent; ///< The hips are their own
    vec3 position;
    float softness; ///< Metres over which its flesh follows neighbouring bones
};

const Joint& jointOf(Bone bone);

inline vec3 pivotOf(Bone bone) {
    return jointOf(bone).position;
}

/// The mouth is modelled this many degrees open, so that its inside can be meshed and painted.
inline constexpr float kBindGape = 24.0F;

/// The left hand in the bind pose: from the wrist, fingers along +Z, the back of the hand up, the thumb towards -X.
Frame handFrame();

/// The left foot in the bind pose: from the ground under the ankle, toes along +Z.
Frame footFrame();

} // namespace froblins::sculpt
