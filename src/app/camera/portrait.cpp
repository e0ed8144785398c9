#include "app/camera/portrait.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/camera/direction.hpp"
#include "content/model/skinning.hpp"

namespace froblins::app {
namespace {

constexpr float kFovDegrees = 30.0F;
constexpr float kSideDegrees = 25.0F;
constexpr float kDownDegrees = 8.0F;
constexpr float kFill = 0.92F; // of the frame; the rest is room for displacement
constexpr float kMinDistanceMetres = 0.3F;
constexpr float kEaseSeconds = 0.3F;
constexpr std::uint32_t kMomentsInAClip = 8;

void appendPosed(const content::Character& character, const content::BakedClip& clip, std::uint32_t frame,
                 std::vector<vec3>& points) {
    for (const content::CharacterVertex& vertex : character.vertices) {
        points.push_back(content::posedPosition(vertex, content::poseOfFrame(character.morphs, clip, frame)));
    }
}

std::vector<vec3> posedPoints(const content::Character& character, render::PoseOverride pose) {
    const content::BakedClip& clip = character.clips[character.actionClips[pose.action]];
    const float frame = glm::fract(pose.seconds / clip.seconds) * static_cast<float>(clip.frameCount - 1);
    std::vector<vec3> points;
    appendPosed(character, clip, static_cast<std::uint32_t>(std::floor(frame)), points);
    appendPosed(character, clip, static_cast<std::uint32_t>(std::ceil(frame)), points);
    return points;
}

/// Points that bound the character throughout an action's clip.
std::vector<vec3> sweptPoints(const content::Character& character, std::uint32_t action) {
    const content::BakedClip& clip = character.clips[character.actionClips[action]];
    std::vector<vec3> points;
    for (std::uint32_t moment = 0; moment < kMomentsInAClip; ++moment) {
        appendPosed(character, clip, moment * clip.frameCount / kMomentsInAClip, points);
    }
    return points;
}

} // namespace

content::Viewpoint framePortrait(std::span<const vec3> points, float turnDegrees, float aspect) {
    const vec3 forward = directionOf({glm::radians(180.0F + kSideDegrees + turnDegrees), glm::radians(-kDownDegrees)});
    const vec3 right = rightOf(forward);
    const mat3 characterFromView(right, glm::cross(right, forward), forward);
    const vec2 slope = kFill * std::tan(glm::radians(0.5F * kFovDegrees)) * vec2(aspect, 1.0F);

    // Slide each side of the frustum in until it touches a point. Opposite sides then meet where the eye must be.
    vec2 low(kInfinity);
    vec2 high(-kInfinity);
    Box box;
    for (const vec3 point : points) {
        const vec3 seen = point * characterFromView;
        low = glm::min(low, vec2(seen) + slope * seen.z);
        high = glm::max(high, vec2(seen) - slope * seen.z);
        box.include(seen);
    }
    const vec2 depth = (low - high) / (2.0F * slope);
    const vec3 eye(0.5F * (low + high), std::min({depth.x, depth.y, box.min.z - kMinDistanceMetres}));
    return {.eye = characterFromView * eye,
            .target = characterFromView * vec3(eye.x, eye.y, box.centre().z),
            .fovDegrees = kFovDegrees};
}

content::Viewpoint placeView(const content::Viewpoint& view, vec3 feet, float heading, float scale) {
    const mat3 placing = scale * worldFromCharacter(heading);
    return {.eye = feet + placing * view.eye, .target = feet + placing * view.target, .fovDegrees = view.fovDegrees};
}

const content::Viewpoint& Portrait::update(std::uint32_t action, float turnDegrees, float aspect, float seconds) {
    const bool isNewAction = std::exchange(action_, action) != action;
    const bool cuts = std::exchange(angleAndAspect_, vec2(turnDegrees, aspect)) != vec2(turnDegrees, aspect);
    if (isNewAction) {
        outline_ = pose_ ? posedPoints(*character_, *pose_) : sweptPoints(*character_, action);
    }
    if (isNewAction || cuts) {
        wanted_ = framePortrait(outline_, turnDegrees, aspect);
    }
    const float share = cuts ? 1.0F : 1.0F - std::exp(-seconds / kEaseSeconds);
    view_.eye += share * (wanted_.eye - view_.eye);
    view_.target += share * (wanted_.target - view_.target);
    view_.fovDegrees = wanted_.fovDegrees;
    return view_;
}

} // namespace froblins::app
