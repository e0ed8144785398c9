// Each action is a function from the phase of its loop to a pose. Lengths are in metres and angles in degrees.
#include "sculpt/motion/clips.hpp"

#include "sculpt/motion/acting.hpp"
#include "sculpt/motion/lag.hpp"

namespace froblins::sculpt {
namespace {

using enum Bone;

constexpr Gait kWalk{.stride = 0.9F, .contact = 0.54F, .lift = 0.075F, .track = 0.185F};
constexpr Gait kRun{.stride = 1.25F, .contact = 0.34F, .lift = 0.13F, .track = 0.18F};
constexpr Gait kCarry{.stride = 0.8F, .contact = 0.58F, .lift = 0.06F, .track = 0.2F};
constexpr Footing kAtEase{.ball = {0.225F, 0, 0.06F}, .splay = 6};
constexpr vec3 kElbowBack{0.6F, 0, -1};

/// The trunk. The head is aimed in model space, so it stays steady while the body rolls under it.
Pose posture(vec3 shift, quat hips, quat chest, quat head) {
    Pose pose = emptyHanded();
    pose[Hips] = {shift, hips};
    pose[Chest].rotation = chest;
    // The bind pose stands tall to keep the open jaw off the chest; in life the head sinks between the shoulders.
    pose[Head].shift = {0, -0.034F, 0.016F};
    for (const Side side : kSides) {
        pose[onSide(UpperArm, side)].shift = onSide(vec3(0.004F, 0.01F, 0.008F), side);
    }
    pose.orient(Head, head);
    return pose;
}

/// The phase of a side's own step.
float phaseOn(Side side, float phase) {
    return side == Side::Left ? phase : phase + 0.5F;
}

Pose idle(float t) {
    const float breath = wave(2 * t);
    const auto look = [](float at) {
        return keyed<float>(at,
                            {{0, 0}, {0.16F, 0}, {0.25F, 1}, {0.42F, 1}, {0.54F, -0.9F}, {0.72F, -0.9F}, {0.82F, 0}});
    };
    Pose pose =
        posture({0.014F * wave(t), -0.03F + 0.005F * breath, -0.025F}, turn(5, 4 * look(t - 0.03F), -2 * wave(t)),
                turn(12 - 1.5F * breath, 6 * look(t - 0.015F)), turn(3 + breath, 24 * look(t), -5 * look(t)));
    pose[Belly].scale = vec3(1 + 0.02F * breath);
    express(pose, {.gape = 1.5F,
                   .blink = std::max(pulse(t, 0.47F, 0.035F), pulse(t, 0.8F, 0.035F)),
                   .throat = 0.12F + 0.12F * wave(6 * t - 0.25F) + pulse(t, 0.9F, 0.07F),
                   .gaze = {12 * look(t + 0.04F), 2},
                   .droop = 3 * breath - 12 * pulse(t, 0.33F, 0.03F)});
    for (const Side side : kSides) {
        stand(pose, side, kAtEase);
        dangle(pose, side, {0.185F, -0.24F + 0.006F * wave(2 * t - 0.15F), 0.13F}, kElbowBack, 14,
               14 + 8 * wave(phaseOn(side, t)));
    }
    return pose;
}

Pose walk(float t) {
    const float sway = wave(t - 0.02F);
    const float swing = wave(t + 0.25F);
    Pose pose = posture({0.035F * sway, -0.035F + 0.02F * wave(2 * t - 0.35F), 0}, turn(9, -11 * swing, -5 * sway),
                        turn(8 + 2 * wave(2 * t), 18 * swing, -3 * sway),
                        turn(5 + 3 * wave(2 * t - 0.1F), 3 * swing, -4 * wave(t - 0.12F)));
    express(pose, {.gape = 2.5F + 2 * wave(2 * t - 0.1F), .throat = 0.2F + 0.2F * wave(2 * t), .sweep = 5});
    step(pose, kWalk, t);
    for (const Side side : kSides) {
        const float own = phaseOn(side, t);
        const float forward = -wave(own + 0.2F);
        dangle(pose, side, {0.2F, -0.225F + 0.045F * forward, 0.04F + 0.17F * forward}, kElbowBack, 10 + 16 * wave(own),
               22);
    }
    return pose;
}

/// Panic: arms flung up, eyes wide, screaming.
Pose run(float t) {
    const float swing = wave(t + 0.25F);
    Pose pose = posture({0.02F * wave(t + 0.05F), -0.02F + 0.035F * wave(2 * t - 0.58F), 0.02F},
                        turn(10, -12 * swing, -4 * wave(t)), turn(-6, 14 * swing, 5 * wave(t)),
                        turn(-20 + 4 * wave(2 * t), 12 * wave(t + 0.1F), 5 * wave(t - 0.1F)));
    express(pose, {.gape = 36 + 4 * wave(2 * t + 0.2F),
                   .blink = -0.35F,
                   .gaze = {-8 * wave(t + 0.1F), -14},
                   .droop = 22,
                   .sweep = 12});
    pose[Jaw].scale = {0.9F, 1, 1}; // A narrow jaw turns the grin into a scream
    step(pose, kRun, t);
    for (const Side side : kSides) {
        const float own = phaseOn(side, t);
        pose[onSide(UpperArm, side)].shift = onSide(vec3(0.015F, 0.015F, 0.01F), side);
        dangle(pose, side,
               {0.24F + 0.04F * wave(own + 0.25F), 0.24F + 0.055F * wave(own), 0.11F + 0.1F * wave(own + 0.25F)},
               {1, -0.8F, -0.1F}, 28 * wave(own - 0.15F), -18);
    }
    return pose;
}

/// The nugget rides on the head, where it shows from every side, steadied by both hands.
Pose carry(float t) {
    const float sway = wave(t - 0.04F);
    Pose pose =
        posture({0.04F * sway, -0.06F + 0.016F * wave(2 * t - 0.4F), 0}, turn(4, -8 * wave(t + 0.25F), -4 * sway),
                turn(2, 8 * wave(t + 0.25F)), turn(6 + 2 * wave(2 * t - 0.15F), 0, -4 * wave(t - 0.1F)));

    express(pose, {.gape = 5 + 2 * wave(2 * t - 0.1F),
                   .blink = 0.08F,
                   .throat = 0.3F + 0.3F * wave(2 * t),
                   .gaze = {0, 5},
                   .droop = 24,
                   .sweep = 22});
    step(pose, kCarry, t);
    const quat head = pose.frame(Head).rotation;
    pose[Nugget] = {};
    pose.place(Nugget, {pose.carry(Head, {0, 1.075F + 0.008F * wave(2 * t - 0.55F), -0.045F}), head * turn(-12)});
    for (const Side side : kSides) {
        pose[onSide(UpperArm, side)].shift = onSide(vec3(0.025F, 0.035F, 0.015F), side);
        const auto withHead = [&](vec3 direction) { return onSide(head * onSide(direction, side), side); };
        const vec3 wrist = onSide(pose.carry(Head, onSide(vec3(0.255F, 0.995F, 0.015F), side)), side);
        reachOut(pose, side,
                 {wrist, {1, -0.2F, 0.35F}, withHead({-0.5F, 0.85F, -0.2F}), withHead({1, 0.45F, 0.1F}), 5});
    }
    return pose;
}

Pose mine(float t) {
    // 1 with the pick drawn back over the shoulder, 0 when it has struck. The body leads and the pick follows.
    const auto wind = [](float at) {
        return keyed<float>(at, {{0, 0.25F}, {0.36F, 0.96F}, {0.47F, 1}, {0.6F, 0}, {0.66F, 0.07F}, {0.78F, 0.02F}});
    };
    const float body = wind(t + 0.025F);
    const float arm = wind(t);
    const float jolt = pulse(t, 0.63F, 0.09F);
    Pose pose =
        posture({-0.02F * body, -0.085F + 0.075F * body, 0.03F - 0.07F * body}, turn(16 - 20 * body, 10 - 24 * body),
                turn(14 - 22 * body, 14 - 32 * body, -8 * body), turn(16 - 24 * body, 4 - 12 * body, -8 * body));
    express(pose, {.gape = 1 + 11 * body * body,
                   .blink = 0.15F + 0.7F * jolt,
                   .throat = 0.6F * jolt,
                   .gaze = {-6, -4 - 10 * body},
                   .sweep = 8 + 22 * body});
    stand(pose, Side::Left, {.ball = {0.22F, 0, 0.15F}});
    stand(pose, Side::Right, {.ball = {0.25F, 0, -0.02F}, .splay = 18});

    const float rise = glm::radians(glm::mix(-32.0F, 76.0F, arm));
    const vec3 grip = pose.frame(onSide(UpperArm, Side::Right)).origin + vec3(-0.05F - 0.19F * std::sqrt(arm), 0, 0) +
                      (0.3F + 0.06F * arm) * vec3(0, std::sin(rise), std::cos(rise));
    wield(pose, Pickaxe, {grip, turn(glm::mix(52.0F, -55.0F, wind(t - 0.012F)), 20 - 16 * arm)}, {1, -0.7F, -0.2F});
    dangle(pose, Side::Left, {0.23F, -0.15F + 0.1F * body, -0.08F + 0.3F * body}, {0.6F, -0.3F, -1}, 10, 65);
    return pose;
}

/// Sits on the ground with its legs out.
void sit(Pose& pose, Side side, float wiggle) {
    const vec3 ankle{0.27F, 0.05F, 0.3F};
    pose.reach(onSide(Foot, side), onSide(ankle, side), onSide(vec3(0.7F, 1, 0), side));
    pose.orient(onSide(Foot, side), onSide(turn(0, 24) * turn(-58 + wiggle) * turn(0, -18), side));
    pose[onSide(Toes, side)].rotation = turn(wiggle);
}

/// Sits, bites a mushroom, chews, swallows, and pats its belly.
Pose eat(float t) {
    const float lift = keyed<float>(t, {{0, 0}, {0.2F, 1}, {0.3F, 1}, {0.42F, 0}});
    const float chewing = ramp(0.32F, 0.4F, t) * ramp(0.86F, 0.78F, t);
    const float chew = chewing * wave(8 * t);
    const float gulp = pulse(t, 0.9F, 0.08F);
    Pose pose =
        posture({0, -0.275F, -0.07F}, turn(-8), turn(8 + 7 * lift, 6 * lift),
                turn(3 + 2 * chew - 9 * gulp - 12 * pulse(t, 0.16F, 0.12F), -8 * lift, 5 * chewing * wave(2 * t)));
    express(pose, {.gape = keyed<float>(t, {{0, 1}, {0.14F, 32}, {0.22F, 32}, {0.27F, 9}, {0.32F, 9}, {0.38F, 0}}) +
                           4 * (chewing + chew),
                   .blink = 0.35F * chewing + gulp - 0.2F * pulse(t, 0.12F, 0.12F),
                   .throat = 0.4F * chewing + gulp,
                   .gaze = {-12 * (1 - chewing), -10 * (1 - chewing)},
                   .droop = 5 * chew});
    for (const Side side : kSides) {
        sit(pose, side, 10 * wave(phaseOn(side, 2 * t)));
    }
    wield(pose, Mushroom,
          {mix(vec3(-0.29F, 0.33F, 0.3F), vec3(-0.085F, 0.326F, 0.3F), lift), turn(-6 - 8 * lift, 25, -10 * lift)},
          {1, -0.8F, -0.3F});
    reachOut(pose, Side::Left,
             {{0.245F, 0.25F + 0.02F * chewing * wave(4 * t), 0.115F},
              {1, 0.2F, -0.6F},
              {-0.55F, -0.1F, 0.8F},
              {0.8F, 0.3F, 0.55F},
              8});
    return pose;
}

/// Curled up like a frog in a burrow: legs folded under, and a cheek on its hands.
Pose sleep(float t) {
    const float breath = wave(t);
    Pose pose = posture({0, -0.102F + 0.004F * breath, -0.19F}, turn(86, -10), turn(36 - 1.5F * breath, 0, -24),
                        turn(0, 34) * turn(9 - 1.5F * breath, 0, -13));
    pose[Belly].scale = vec3(1.1F + 0.05F * breath, 1.04F, 0.86F);
    express(pose, {.gape = 2 + 2 * wave(t - 0.05F),
                   .blink = 1,
                   .throat = 0.3F - 0.3F * wave(t + 0.1F),
                   .droop = 12 + 9 * pulse(t, 0.7F, 0.05F),
                   .sweep = 30});
    stand(pose, Side::Left, {.ball = {0.26F, 0, -0.13F}, .splay = 8});
    stand(pose, Side::Right, {.ball = {0.26F, 0, -0.16F}, .splay = 8});
    reachOut(pose, Side::Left,
             {{0.36F, 0.055F, 0.17F}, {1, 0.35F, -0.5F}, {-0.25F, 0, 1}, {0.1F, 1, 0}, 6 + 4 * breath});
    reachOut(pose, Side::Right, {{0.13F, 0.055F, 0.33F}, {1, 0.35F, -0.1F}, {-0.85F, 0, 0.5F}, {0.1F, 1, 0}, 6});
    return pose;
}

Clip record(std::string name, Pose (*action)(float), float seconds, int frameCount, float stride = 0) {
    Clip clip{std::move(name), seconds, stride};
    for (int frame = 0; frame < frameCount; ++frame) {
        clip.frames.push_back(action(static_cast<float>(frame) / static_cast<float>(frameCount)));
    }
    addLag(clip.frames, seconds);
    clip.frames.push_back(clip.frames.front());
    return clip;
}

} // namespace

vec3 strikePoint() {
    return mine(kStrikePhase).carry(Pickaxe, pivotOf(Pickaxe) + vec3(0, 0.335F, 0.255F));
}

std::vector<Clip> froblinClips() {
    return {record("idle", idle, 5.0F, 150),
            record("walk", walk, 0.7F, 42, kWalk.stride),
            record("run", run, 0.5F, 30, kRun.stride),
            record("carry", carry, 0.7F, 42, kCarry.stride),
            record("mine", mine, 1.2F, 72),
            record("eat", eat, 3.0F, 90),
            record("sleep", sleep, 3.6F, 54)};
}

} // namespace froblins::sculpt
