#include "sculpt/motion/lag.hpp"

#include <vector>

namespace froblins::sculpt {
namespace {

constexpr int kLoopsToSettle = 8;
constexpr int kStepsPerFrame = 8;

struct Spring {
    float hertz;
    float damping; ///< 1 is critical
    float limit;   ///< Metres that the mass can stray
};

constexpr Spring kEarSpring{4.5F, 0.4F, 0.07F};
constexpr Spring kBellySpring{5.5F, 0.3F, 0.024F};

/// How far a mass strays from the point of a bone that it hangs on, at each frame of a settled loop, in bone axes.
std::vector<vec3> strays(std::span<const Pose> frames, float seconds, Bone bone, vec3 point, const Spring& spring) {
    const float dt = seconds / static_cast<float>(frames.size() * kStepsPerFrame);
    const float rate = 2 * kPi * spring.hertz;
    std::vector<vec3> result(frames.size());
    vec3 position = frames[0].carry(bone, point);
    vec3 velocity(0);
    for (std::size_t i = 0; i < kLoopsToSettle * frames.size(); ++i) {
        const Pose& pose = frames[i % frames.size()];
        const vec3 from = pose.carry(bone, point);
        const vec3 move = (frames[(i + 1) % frames.size()].carry(bone, point) - from) / float{kStepsPerFrame};
        const vec3 stray = conjugate(pose.frame(bone).rotation) * (position - from);
        result[i % frames.size()] = stray / std::sqrt(1 + squared(length(stray) / spring.limit));
        for (int step = 0; step < kStepsPerFrame; ++step) {
            const vec3 stretch = from + static_cast<float>(step) * move - position;
            velocity += dt * rate * (rate * stretch + 2 * spring.damping * (move / dt - velocity));
            position += dt * velocity;
        }
    }
    return result;
}

} // namespace

void addLag(std::span<Pose> frames, float seconds) {
    const auto belly = strays(frames, seconds, Bone::Belly, pivotOf(Bone::Belly) + 0.15F * kForward, kBellySpring);
    for (std::size_t i = 0; i < frames.size(); ++i) {
        frames[i][Bone::Belly].shift += belly[i];
    }
    for (const Side side : kSides) {
        const vec3 lever = pivotOf(onSide(Bone::EarTip, side)) - pivotOf(onSide(Bone::Ear, side));
        // The tip hangs on the already swinging ear, and so lags further.
        for (const Bone bone : {onSide(Bone::Ear, side), onSide(Bone::EarTip, side)}) {
            const auto ear = strays(frames, seconds, bone, pivotOf(bone) + lever, kEarSpring);
            for (std::size_t i = 0; i < frames.size(); ++i) {
                frames[i][bone].rotation *= quat(normalize(lever), normalize(lever + 0.7F * ear[i]));
            }
        }
    }
}

} // namespace froblins::sculpt
