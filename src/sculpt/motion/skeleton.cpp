#include "sculpt/motion/skeleton.hpp"

#include <vector>

namespace froblins::sculpt {
namespace {

constexpr vec3 kWrist{0.48F, 0.415F, 0.06F};
constexpr vec3 kAnkle{0.205F, 0.062F, -0.05F};

std::vector<Joint> makeJoints() {
    using enum Bone;
    std::vector<Joint> joints{
        {"hips", Hips, {0, 0.39F, -0.02F}, 0.035F},  {"belly", Hips, {0, 0.47F, 0.06F}, 0.04F},
        {"chest", Hips, {0, 0.54F, -0.03F}, 0.035F}, {"head", Chest, {0, 0.75F, 0.0F}, 0.016F},
        {"jaw", Head, {0, 0.80F, 0.03F}, 0.012F},    {"throat", Head, {0, 0.73F, 0.06F}, 0.03F},
        {"lids", Head, {0, 0.955F, 0.15F}, 0.0F},
    };
    const std::array<Joint, kBonesPerSide> paired{{
        {"ear", Head, {0.195F, 0.875F, 0.0F}, 0.018F},
        {"ear_tip", Ear, {0.32F, 0.925F, -0.085F}, 0.03F},
        {"eye", Head, {0.122F, 0.955F, 0.15F}, 0.0F},
        {"upper_arm", Chest, {0.195F, 0.655F, -0.015F}, 0.02F},
        {"forearm", UpperArm, {0.365F, 0.54F, -0.05F}, 0.014F},
        {"hand", Forearm, kWrist, 0.01F},
        {"fingers", Hand, handFrame().toWorld({0, -0.004F, 0.085F}), 0.012F},
        {"thigh", Hips, {0.125F, 0.355F, -0.03F}, 0.022F},
        {"shin", Thigh, {0.27F, 0.245F, 0.07F}, 0.018F},
        {"foot", Shin, kAnkle, 0.008F},
        {"toes", Foot, footFrame().toWorld({0, 0.02F, 0.11F}), 0.01F},
    }};
    for (const Side side : kSides) {
        for (const Joint& joint : paired) {
            joints.push_back({joint.name + (side == Side::Left ? ".L" : ".R"), onSide(joint.parent, side),
                              onSide(joint.position, side), joint.softness});
        }
    }
    // The props are modelled clear of the body.
    joints.push_back({"pickaxe", onSide(Hand, Side::Right), {-0.62F, 0.14F, 0.0F}, 0.0F});
    joints.push_back({"nugget", Head, {0.62F, 0.14F, -0.1F}, 0.0F});
    joints.push_back({"mushroom", onSide(Hand, Side::Right), {0.62F, 0.06F, 0.22F}, 0.0F});
    // What is worn is modelled in place, and shrinks into the body.
    joints.push_back({"hat", Head, {0, 0.9F, -0.01F}, 0.0F});
    joints.push_back({"pack", Chest, {0, 0.62F, -0.13F}, 0.0F});
    joints.push_back({"beard", Jaw, {0, 0.69F, 0.2F}, 0.0F});
    return joints;
}

} // namespace

const Joint& jointOf(Bone bone) {
    static const std::vector<Joint> joints = makeJoints();
    return joints[indexOf(bone)];
}

Frame handFrame() {
    return {kWrist, facing({0.55F, -0.66F, 0.5F}, {0.8F, 0.6F, 0})};
}

Frame footFrame() {
    return {{kAnkle.x, 0, kAnkle.z}, turn(0, 18)};
}

} // namespace froblins::sculpt
