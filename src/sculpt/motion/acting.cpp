#include "sculpt/motion/acting.hpp"

namespace froblins::sculpt {
namespace {

using enum Bone;

constexpr float kHiddenScale = 0.001F;
constexpr float kBlinkDegrees = 76;
constexpr vec3 kPalm{0, 0, 0.05F};        // In the hand's frame
constexpr vec3 kFist{0, -0.034F, 0.062F}; // The hole that curled fingers leave

void curlFingers(Pose& pose, Side side, float degrees) {
    const quat hand = handFrame().rotation;
    pose[onSide(Fingers, side)].rotation = onSide(hand * turn(degrees) * conjugate(hand), side);
}

Footing footingAt(const Gait& gait, float phase) {
    constexpr float kPushOff = 38;       // degrees
    constexpr float kMidStance = 0.075F; // Metres ahead of the origin
    constexpr float kToeDroop = 220;     // Degrees for each metre of lift: any more and the tips would drag
    const float travel = gait.stride * gait.contact;
    if (phase < gait.contact) {
        const float t = phase / gait.contact;
        return {.ball = {gait.track, 0, kMidStance + travel * (0.5F - t)},
                .heel = kPushOff * squared(std::max(2 * t - 1, 0.0F))};
    }
    // Seen from the ground the foot eases from one print to the next, so it leaves and lands without a skid.
    const float t = (phase - gait.contact) / (1 - gait.contact);
    const float advance = gait.stride * (ramp(0, 1, t) - t * (1 - gait.contact));
    const float arc = std::sin(kPi * t);
    const float heel = keyed<float>(t, {{0, kPushOff}, {0.2F, 52}, {0.78F, -22}, {0.999F, 0}});
    return {.ball = {gait.track + 0.045F * arc, gait.lift * arc, kMidStance - travel / 2 + advance},
            .heel = heel,
            .toes = keyed<float>(t, {{0, 0}, {0.45F, kToeDroop * gait.lift}, {0.82F, -30}}),
            .splay = 12 * arc};
}

} // namespace

void express(Pose& pose, const Face& face) {
    pose[Jaw].rotation = turn(face.gape - kBindGape);
    pose[Lids].rotation = turn(kBlinkDegrees * face.blink);
    // The throat follows the jaw halfway.
    pose[Throat].rotation = turn(0.5F * (face.gape - kBindGape));
    pose[Throat].scale = 1.0F + face.throat * vec3(0.22F, 0.2F, 0.36F);
    pose[Throat].shift = face.throat * vec3(0, 0.004F, 0.014F);
    for (const Side side : kSides) {
        pose[onSide(Eye, side)].rotation = turn(-face.gaze.y, face.gaze.x);
        pose[onSide(Ear, side)].rotation = onSide(turn(0, face.sweep, -face.droop), side);
        pose[onSide(EarTip, side)].rotation = onSide(turn(0, 0.5F * face.sweep, -0.7F * face.droop), side);
    }
}

void stand(Pose& pose, Side side, const Footing& footing) {
    const auto tilted = [&](float degrees) {
        return turn(0, footing.splay) * footFrame().rotation * turn(degrees) * conjugate(footFrame().rotation);
    };
    const vec3 ankle = footing.ball + pivotOf(Toes).y * kUp + tilted(footing.heel) * (pivotOf(Foot) - pivotOf(Toes));
    pose.reach(onSide(Foot, side), onSide(ankle, side), onSide(vec3(0.75F, 0.3F, 0.7F), side));
    pose.orient(onSide(Foot, side), onSide(tilted(footing.heel), side));
    pose.orient(onSide(Toes, side), onSide(tilted(footing.toes), side));
}

void step(Pose& pose, const Gait& gait, float phase) {
    stand(pose, Side::Left, footingAt(gait, glm::fract(phase)));
    stand(pose, Side::Right, footingAt(gait, glm::fract(phase + 0.5F)));
}

void reachOut(Pose& pose, Side side, const Reach& reach) {
    pose.reach(onSide(Hand, side), onSide(reach.wrist, side), onSide(reach.elbow, side));
    pose.orient(onSide(Hand, side), onSide(facing(reach.fingers, reach.back) * conjugate(handFrame().rotation), side));
    curlFingers(pose, side, reach.curl);
}

void dangle(Pose& pose, Side side, vec3 wristFromShoulder, vec3 elbow, float flop, float curl) {
    const quat hand = handFrame().rotation;
    pose.reach(onSide(Hand, side), pose.frame(onSide(UpperArm, side)).origin + onSide(wristFromShoulder, side),
               onSide(elbow, side));
    pose[onSide(Hand, side)].rotation = onSide(hand * turn(flop) * conjugate(hand), side);
    curlFingers(pose, side, curl);
}

void wield(Pose& pose, Bone prop, const Frame& grip, vec3 elbow) {
    const Frame mirrored{onSide(grip.origin, Side::Right), onSide(grip.rotation, Side::Right)};
    const vec3 fingers = mirrored.rotation * kForward;
    const vec3 back = mirrored.rotation * kLeft;
    reachOut(pose, Side::Right, {mirrored.origin - facing(fingers, back) * kFist, elbow, fingers, back, 112});
    pose[prop] = {};
    pose.place(prop,
               {pose.carry(onSide(Hand, Side::Right), onSide(handFrame().toWorld(kFist), Side::Right)), grip.rotation});
}

Pose emptyHanded() {
    Pose pose;
    const vec3 palm = onSide(handFrame().toWorld(kPalm), Side::Right);
    pose.place(Pickaxe, {palm});
    pose.place(Mushroom, {palm});
    pose.place(Nugget, {pivotOf(Jaw) + 0.08F * kUp});
    for (const Bone prop : {Pickaxe, Nugget, Mushroom}) {
        pose[prop].scale = vec3(kHiddenScale);
    }
    return pose;
}

} // namespace froblins::sculpt
