#pragma once

#include <array>

#include "sculpt/motion/skeleton.hpp"

namespace froblins::sculpt {

/// A bone's departure from the bind pose, in its parent's axes.
struct BonePose {
    vec3 shift{};
    quat rotation = kUnturned;
    vec3 scale{1.0F}; ///< Only for bones without children
};

/// The whole skeleton at one instant. Pose a parent before placing its children in model space.
class Pose {
public:
    BonePose& operator[](Bone bone) { return bones_[indexOf(bone)]; }
    const BonePose& operator[](Bone bone) const { return bones_[indexOf(bone)]; }

    /// The bone's origin in its parent's frame.
    vec3 translation(Bone bone) const;

    /// The bone in model space.
    Frame frame(Bone bone) const;

    /// Where the bone takes a point of the bind pose.
    vec3 carry(Bone bone, vec3 point) const;

    /// These set a bone in model space.
    void orient(Bone bone, quat rotation);
    void place(Bone bone, const Frame& wanted);

    /// Bends the two bones above `end` so that it comes to `target`, or as near as it can, with the joint between
    /// them pointing along `bend`.
    void reach(Bone end, vec3 target, vec3 bend);

private:
    Frame parentFrame(Bone bone) const;

    std::array<BonePose, kBoneCount> bones_{};
};

} // namespace froblins::sculpt
