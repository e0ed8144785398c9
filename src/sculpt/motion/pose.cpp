#include "sculpt/motion/pose.hpp"

namespace froblins::sculpt {

vec3 Pose::translation(Bone bone) const {
    return pivotOf(bone) - (bone == Bone::Hips ? vec3(0) : pivotOf(jointOf(bone).parent)) + (*this)[bone].shift;
}

Frame Pose::parentFrame(Bone bone) const {
    return bone == Bone::Hips ? Frame{} : frame(jointOf(bone).parent);
}

Frame Pose::frame(Bone bone) const {
    const Frame parent = parentFrame(bone);
    return {parent.toWorld(translation(bone)), parent.rotation * (*this)[bone].rotation};
}

vec3 Pose::carry(Bone bone, vec3 point) const {
    return frame(bone).toWorld((*this)[bone].scale * (point - pivotOf(bone)));
}

void Pose::orient(Bone bone, quat rotation) {
    (*this)[bone].rotation = normalize(conjugate(parentFrame(bone).rotation) * rotation);
}

void Pose::place(Bone bone, const Frame& wanted) {
    (*this)[bone].shift += parentFrame(bone).toLocal(wanted.origin) - translation(bone);
    orient(bone, wanted.rotation);
}

void Pose::reach(Bone end, vec3 target, vec3 bend) {
    constexpr float kStraightest = 0.995F;
    const Bone lower = jointOf(end).parent;
    const Bone upper = jointOf(lower).parent;
    const vec3 upperAtRest = pivotOf(lower) - pivotOf(upper);
    const vec3 lowerAtRest = pivotOf(end) - pivotOf(lower);
    const float a = length(upperAtRest);
    const float b = length(lowerAtRest);

    const vec3 toTarget = target - frame(upper).origin;
    const vec3 along = normalize(toTarget);
    const vec3 aside = normalize(bend - along * dot(bend, along));
    const float span = std::clamp(length(toTarget), 0.2F * (a + b), kStraightest * (a + b));
    const float advance = (a * a - b * b + span * span) / (2 * span);
    const vec3 upperPosed = along * advance + aside * std::sqrt(a * a - advance * advance);
    const vec3 lowerPosed = along * span - upperPosed;

    // Both bones keep the hinge's axis, so the joint never twists.
    const vec3 hingeAtRest = cross(upperAtRest, lowerAtRest);
    const vec3 hinge = cross(upperPosed, lowerPosed);
    orient(upper, facing(upperPosed, hinge) * conjugate(facing(upperAtRest, hingeAtRest)));
    orient(lower, facing(lowerPosed, hinge) * conjugate(facing(lowerAtRest, hingeAtRest)));
}

} // namespace froblins::sculpt
