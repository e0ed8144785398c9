#include "content/model/loop.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/pose.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

constexpr float kFramesPerSecond = 30.0F;
constexpr float kMinFrames = 24.0F; ///< So that a brisk stride keeps its shape
constexpr float kMaxFrames = 256.0F;
constexpr float kMinClipSeconds = 1e-3F;
constexpr float kMaxClosingSeconds = 0.3F;

// Shares of the character's size.
constexpr float kLeastTravel = 0.08F;
constexpr float kLeastLoopGap = 0.004F;
constexpr float kSoleThickness = 0.012F;
constexpr float kContactHeight = 0.04F;

/// The share of the planted points that must slide the same way for that to be a gait.
constexpr float kLeastAgreement = 0.62F;

float quantile(std::vector<float> values, float share) {
    const auto nth = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<float>(values.size() - 1));
    std::ranges::nth_element(values, nth);
    return *nth;
}

template <typename Range, typename Measure>
float quantileOf(const Range& range, float share, Measure measure) {
    std::vector<float> values(range.size());
    std::ranges::transform(range, values.begin(), measure);
    return quantile(std::move(values), share);
}

/// The median on each axis of the ground.
vec3 medianOverGround(std::span<const vec3> moves) {
    return {quantileOf(moves, 0.5F, [](vec3 move) { return move.x; }), 0.0F,
            quantileOf(moves, 0.5F, [](vec3 move) { return move.z; })};
}

class Sampler {
public:
    Sampler(const Rig& rig, const mat3& uprightFromFile, const SurfacePoints& points)
        : rig_(rig), uprightFromFile_(uprightFromFile), points_(points) {}

    void addFrame(const Pose& pose, vec3 shift, BakedClip& clip) const {
        mat4 placement(uprightFromFile_);
        placement[3] = vec4(shift, 1.0F);
        for (const Rig::Bone& bone : rig_.bones) {
            clip.frames.push_back(toBoneMatrix(placement * pose.nodes[bone.node] * bone.nodeFromBind));
        }
        for (const std::uint32_t target : rig_.morphTargets) {
            clip.morphWeights.push_back(pose.morphWeights[target]);
        }
    }

    std::vector<vec3> positions(const Pose& pose) const {
        BakedClip still{.frameCount = 1};
        addFrame(pose, {}, still);
        return points_.inFrame(still, 0);
    }

private:
    const Rig& rig_;
    mat3 uprightFromFile_;
    const SurfacePoints& points_;
};

std::vector<vec3> movesBetween(std::span<const vec3> from, std::vector<vec3> to) {
    std::ranges::transform(to, from, to.begin(), std::minus());
    return to;
}

float rootMeanSquare(std::span<const vec3> moves, vec3 common) {
    double sum = 0.0;
    for (const vec3 move : moves) {
        sum += glm::dot(move - common, move - common);
    }
    return static_cast<float>(std::sqrt(sum / static_cast<double>(moves.size())));
}

/// Compares the clip's end with its start, to find its root motion and the time that it needs to get back.
void measureEnds(const Model& model, const ModelClip& clip, const Sampler& sampler, Loop& loop) {
    const std::vector<vec3> first = sampler.positions(clipPose(model, clip, clip.start));
    const std::vector<vec3> last = sampler.positions(clipPose(model, clip, clip.end));
    const float size = glm::length(boundsOf(first).size());
    const std::vector<vec3> moves = movesBetween(first, last);
    const vec3 common = medianOverGround(moves);
    if (glm::length(common) > std::max(kLeastTravel * size, rootMeanSquare(moves, common))) {
        loop.travel = common;
    }
    const float gap = rootMeanSquare(moves, loop.travel);
    if (gap > kLeastLoopGap * size) { // Go back at the pace with which the clip ends
        const float step = std::min(1.0F / kFramesPerSecond, clip.seconds());
        const std::vector<vec3> before = sampler.positions(clipPose(model, clip, clip.end - step));
        const float stepLength = rootMeanSquare(movesBetween(before, last), loop.travel * step / clip.seconds());
        loop.closingSeconds =
            gap * step < kMaxClosingSeconds * stepLength ? gap * step / stepLength : kMaxClosingSeconds;
    }
}

} // namespace

std::vector<vec3> SurfacePoints::inFrame(const BakedClip& clip, std::uint32_t frame) const {
    return posedPositions(vertices, poseOfFrame(morphs, clip, frame));
}

Loop bakeLoop(const Model& model, const Rig& rig, std::uint32_t clipIndex, const mat3& uprightFromFile,
              const SurfacePoints& points) {
    const ModelClip rest{.name = "rest"};
    const ModelClip& clip = clipIndex != kNone ? model.clips[clipIndex] : rest;
    const Sampler sampler(rig, uprightFromFile, points);
    const bool moves = clip.seconds() >= kMinClipSeconds;
    Loop loop{.clip = {.name = clip.name}};
    if (moves) {
        measureEnds(model, clip, sampler, loop);
        loop.clip.seconds = clip.seconds() + loop.closingSeconds;
        const float frames = std::round(loop.clip.seconds * kFramesPerSecond) + 1.0F;
        const float multiple = std::ceil(kMinFrames / std::max(frames, 2.0F)); // Keeps samples on the keys
        loop.clip.frameCount =
            static_cast<std::uint32_t>(std::min(std::max(frames - 1.0F, 1.0F) * multiple + 1.0F, kMaxFrames));
    }
    for (std::uint32_t frame = 0; frame < loop.clip.frameCount; ++frame) {
        const float time = loop.clip.seconds * static_cast<float>(frame) / static_cast<float>(loop.clip.frameCount - 1);
        const bool closing = time > clip.seconds() && loop.closingSeconds > 0.0F;
        const float back = closing ? std::min((time - clip.seconds()) / loop.closingSeconds, 1.0F) : 0.0F;
        const float progress = closing || !moves ? 1.0F - back : time / clip.seconds();
        const Pose pose = closing ? returningPose(model, clip, back) : clipPose(model, clip, clip.start + time);
        sampler.addFrame(pose, -progress * loop.travel, loop.clip);
    }
    for (std::uint32_t frame = 0; frame < loop.clip.frameCount; ++frame) {
        loop.bounds.push_back(boundsOf(points.inFrame(loop.clip, frame)));
    }
    if (moves) {
        loop.travel *= loop.clip.seconds / clip.seconds();
    }
    return loop;
}

float groundOf(const Loop& loop) {
    return quantileOf(loop.bounds, 0.25F, [](const Box& box) { return box.min.y; });
}

vec3 usualSizeOf(const Loop& loop) {
    vec3 size;
    for (int axis = 0; axis < 3; ++axis) {
        size[axis] = quantileOf(loop.bounds, 0.5F, [&](const Box& box) { return box.size()[axis]; });
    }
    return size;
}

vec3 travelOfFeet(const Loop& loop, const SurfacePoints& points) {
    const float height = usualSizeOf(loop).y;
    const float contact = groundOf(loop) + kContactHeight * height;
    std::vector<vec3> slides; // The usual move of the lowest points, from each frame to the next
    for (std::uint32_t frame = 1; frame < loop.clip.frameCount; ++frame) {
        const std::vector<vec3> from = points.inFrame(loop.clip, frame - 1);
        const std::vector<vec3> to = points.inFrame(loop.clip, frame);
        float lowest = kInfinity;
        for (std::size_t point = 0; point < from.size(); ++point) {
            lowest = std::min(lowest, std::max(from[point].y, to[point].y));
        }
        std::vector<vec3> moves;
        for (std::size_t point = 0; point < from.size() && lowest <= contact; ++point) {
            if (std::max(from[point].y, to[point].y) <= lowest + kSoleThickness * height) {
                moves.push_back(to[point] - from[point]);
            }
        }
        if (!moves.empty()) {
            slides.push_back(medianOverGround(moves));
        }
    }
    if (slides.empty()) {
        return {};
    }
    const vec3 usual = medianOverGround(slides);
    const auto count = static_cast<float>(slides.size());
    std::erase_if(slides, [&](vec3 slide) { return glm::dot(slide, usual) <= 0.25F * glm::dot(usual, usual); });
    if (static_cast<float>(slides.size()) < kLeastAgreement * count) {
        return {};
    }
    const vec3 travel = -medianOverGround(slides) * static_cast<float>(loop.clip.frameCount - 1);
    return glm::length(travel) > 2.0F * kLeastTravel * height ? travel : vec3(0.0F);
}

} // namespace froblins::content
