#pragma once

#include <initializer_list>

#include "sculpt/motion/pose.hpp"

/// The vocabulary that clips are written in. A phase counts loops; angles are in degrees; and what is given for a
/// side is written as if for the left.
namespace froblins::sculpt {

/// A sine of period 1.
inline float wave(float phase) {
    return std::sin(2 * kPi * phase);
}

/// Rises to 1 at phase `centre`, and is 0 from `width` away, round the loop.
inline float pulse(float phase, float centre, float width) {
    return bump(glm::fract(phase - centre + 0.5F) - 0.5F, width);
}

template <typename T>
struct Key {
    float phase;
    T value;
};

/// Eases from key to key. The first is at phase 0, and the last leads back to it.
template <typename T>
T keyed(float phase, std::initializer_list<Key<T>> keys) {
    phase = glm::fract(phase);
    const Key<T>* next = std::ranges::upper_bound(keys, phase, {}, &Key<T>::phase);
    const Key<T> from = *(next - 1);
    const Key<T> to = next == keys.end() ? Key<T>{1, keys.begin()->value} : *next;
    return glm::mix(from.value, to.value, ramp(from.phase, to.phase, phase));
}

struct Face {
    float gape = 0;   ///< 0 shuts the mouth
    float blink = 0;  ///< 1 shuts the eyes; below 0 they stare
    float throat = 0; ///< 1 is fully puffed
    vec2 gaze{};      ///< Left and up
    float droop = 0;  ///< Of the ears
    float sweep = 0;  ///< Of the ears, backwards
};

void express(Pose& pose, const Face& face);

/// Where a foot is.
struct Footing {
    vec3 ball;       ///< The ground under the ball of the foot, or as far above it as the foot is lifted
    float heel = 0;  ///< The foot's tilt about the ball, heel up
    float toes = 0;  ///< The toes' tilt, tips down
    float splay = 0; ///< Outwards, beyond the bind pose
};

void stand(Pose& pose, Side side, const Footing& footing);

struct Gait {
    float stride;  ///< Metres a loop
    float contact; ///< The share of a loop that a foot is down
    float lift;    ///< Metres
    float track;   ///< Metres from the middle to a foot
};

/// Steps both feet. The left lands at phase 0, and a foot that is down moves back at exactly the ground's speed.
void step(Pose& pose, const Gait& gait, float phase);

/// Where a hand is, in model space.
struct Reach {
    vec3 wrist;
    vec3 elbow;     ///< The way that it points
    vec3 fingers;   ///< The way that they point when straight
    vec3 back;      ///< The way that the back of the hand faces
    float curl = 0; ///< Of the fingers
};

void reachOut(Pose& pose, Side side, const Reach& reach);

/// Swings an arm from the chest, with the hand trailing `flop` degrees off the forearm's line.
void dangle(Pose& pose, Side side, vec3 wristFromShoulder, vec3 elbow, float flop, float curl);

/// Closes the right hand round a prop at `grip`, with the thumb up the prop's length and the knuckles along its +Z.
void wield(Pose& pose, Bone prop, const Frame& grip, vec3 elbow);

/// The bind pose with the props shrunk out of sight inside what would hold them.
Pose emptyHanded();

} // namespace froblins::sculpt
