#include "render/models/pose_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/quirks.hpp"
#include "content/model/skinning.hpp"
#include "core/parallel.hpp"

namespace froblins::render {
namespace {

/// Allows for rounding, and for the quantised positions of the 128-bit vertex.
constexpr float kBoundsMargin = 1.03F;
constexpr int kHeightSlices = 64;

content::BoneMatrix blendBones(const content::Character& character, const content::BakedClip& clip, std::uint32_t frame,
                               const content::CharacterVertex& vertex) {
    content::BoneMatrix blended(0.0F);
    for (int i = 0; i < 4 && vertex.weights[i] > 0.0F; ++i) {
        blended += vertex.weights[i] * clip.frames[frame * character.boneCount + vertex.bones[i]];
    }
    return blended;
}

/// Gershgorin's bound on the largest singular value, which is exact for a uniform scale.
float mostStretch(const content::BoneMatrix& bone) {
    const mat3 squares = glm::transpose(mat3(bone)) * mat3(bone);
    const vec3 sums = glm::abs(squares[0]) + glm::abs(squares[1]) + glm::abs(squares[2]);
    return std::sqrt(std::max({sums.x, sums.y, sums.z}));
}

/// Quirks change little from frame to frame, so they are tried on only some.
constexpr std::uint32_t kFramesBetweenQuirks = 6;

/// The ends of a cause's range, other than 0.
std::vector<float> extremesOf(std::uint32_t cause) {
    const bool isSigned = cause == shared::kCauseGirth || cause == shared::kCauseGlance || cause == shared::kCauseWhim;
    return isSigned ? std::vector{-1.0F, 1.0F} : std::vector{1.0F};
}

/// The bones of the individuals who reach furthest, or none in a frame on which quirks are not tried.
std::vector<std::vector<content::BoneMatrix>> extremePoses(const content::Character& character,
                                                           const content::BakedClip& clip, std::uint32_t actions,
                                                           std::uint32_t frame) {
    std::vector<std::vector<content::BoneMatrix>> all;
    if (character.quirks.empty() || frame % kFramesBetweenQuirks != 0) {
        return all;
    }
    for (const float glance : extremesOf(shared::kCauseGlance)) {
        for (const std::uint32_t stage : {shared::kCauseYouth, shared::kCauseAge}) {
            content::Causes causes{};
            causes[shared::kCauseGirth] = causes[shared::kCauseChance] = causes.at(stage) = 1.0F;
            causes[shared::kCauseGlance] = causes[shared::kCauseWhim] = glance;
            all.push_back(content::withQuirks(character, content::bonesOfFrame(clip, frame), causes, actions));
        }
    }
    return all;
}

/// Every cage point of every frame, on the stoutest individual, with any quirks and on any slope.
std::vector<vec3> posedPoints(const content::Character& character, const content::BakedClip& clip,
                              std::uint32_t actions) {
    const float build = 1.0F + character.variety.build;
    std::vector<vec3> points;
    const auto addPose = [&](const content::FramePose& pose) {
        for (std::uint32_t v = 0; v < character.vertices.size(); ++v) {
            if (character.vertices[v].weld != v) {
                continue;
            }
            const vec3 point = content::posedPosition(character.vertices[v], pose) * vec3(build, 1.0F, build);
            const float low =
                1.0F - glm::smoothstep(shared::kHighBone, 1.5F * shared::kHighBone, point.y / character.height);
            const vec3 shear(0.0F, low * shared::kSteepestStance * std::sqrt(point.x * point.x + point.z * point.z),
                             0.0F);
            points.push_back(point + shear);
            if (low > 0.0F) {
                points.push_back(point - shear);
            }
        }
    };
    for (std::uint32_t frame = 0; frame < clip.frameCount; ++frame) {
        content::FramePose pose = content::poseOfFrame(character.morphs, clip, frame);
        addPose(pose);
        for (const std::vector<content::BoneMatrix>& bones : extremePoses(character, clip, actions, frame)) {
            pose.bones = bones;
            addPose(pose);
        }
    }
    return points;
}

CharacterBounds boundsAround(const content::Character& character, std::span<const std::vector<vec3>> points,
                             float relief) {
    CharacterBounds bounds;
    for (const std::vector<vec3>& clip : points) {
        std::ranges::for_each(clip, [&](vec3 point) { bounds.box.include(point); });
    }
    if (character.variety.build > 0.0F) { // The leanest is nearer to the axis
        bounds.box.include(bounds.box.centre() * vec3(0.0F, 1.0F, 0.0F));
    }
    const vec3 padding(1e-3F * character.height + std::ranges::max(morphMargins(character)));
    bounds.box = {bounds.box.min - padding, bounds.box.max + padding};

    // The widest point of each horizontal slice is all that can touch a sphere on the axis.
    const float slice = bounds.box.size().y / kHeightSlices;
    std::array<float, kHeightSlices> widest{};
    for (const std::vector<vec3>& clip : points) {
        for (const vec3 point : clip) {
            float& width = widest[std::min(static_cast<int>((point.y - bounds.box.min.y) / slice), kHeightSlices - 1)];
            width = std::max(width, glm::length(vec2(point.x, point.z)));
        }
    }
    bounds.radius = kInfinity;
    for (int centre = 0; centre < kHeightSlices; ++centre) {
        float radius = 0.0F;
        for (int other = 0; other < kHeightSlices; ++other) {
            const float rise = slice * (static_cast<float>(std::abs(other - centre)) + 0.5F);
            radius = std::max(radius, std::hypot(widest[other], rise));
        }
        if (radius < bounds.radius) {
            bounds.radius = radius;
            bounds.centreHeight = bounds.box.min.y + slice * (static_cast<float>(centre) + 0.5F);
        }
    }
    bounds.radius = kBoundsMargin * bounds.radius + relief;
    return bounds;
}

} // namespace

content::CharacterVertex posedVertex(const content::Character& character, const content::BakedClip& clip, float phase,
                                     content::CharacterVertex vertex) {
    const float at = phase * static_cast<float>(clip.frameCount - 1);
    const std::uint32_t before = std::min(static_cast<std::uint32_t>(at), clip.frameCount - 2);
    const float between = at - static_cast<float>(before);
    const content::BoneMatrix bone = (1.0F - between) * blendBones(character, clip, before, vertex) +
                                     between * blendBones(character, clip, before + 1, vertex);
    const auto morphedIn = [&](std::uint32_t frame) {
        return content::morphed(vertex, content::poseOfFrame(character.morphs, clip, frame));
    };
    if (vertex.morph != 0) {
        const std::array ends{morphedIn(before), morphedIn(before + 1)};
        vertex.position = glm::mix(ends[0].position, ends[1].position, between);
        vertex.normal = glm::mix(ends[0].normal, ends[1].normal, between);
    }
    const auto turn = [&](vec3 direction) {
        const vec3 turned = vec4(direction, 0.0F) * bone;
        return glm::length(turned) > 0.0F ? glm::normalize(turned) : direction;
    };
    vertex.position = vec4(vertex.position, 1.0F) * bone;
    vertex.normal = turn(vertex.normal);
    vertex.tangent = vec4(turn(vertex.tangent), vertex.tangent.w);
    return vertex;
}

std::vector<float> morphMargins(const content::Character& character) {
    std::vector<vec2> ranges(character.morphTargetCount, vec2(kInfinity, -kInfinity));
    for (const content::BakedClip& clip : character.clips) {
        for (std::size_t at = 0; at < clip.morphWeights.size(); ++at) {
            vec2& range = ranges[at % ranges.size()];
            range = {std::min(range.x, clip.morphWeights[at]), std::max(range.y, clip.morphWeights[at])};
        }
    }
    std::vector<float> margins;
    for (const content::MorphOffsets& offsets : character.morphs) {
        float swing = 0.0F;
        for (const content::MorphOffset& offset : offsets) {
            swing += (ranges[offset.target].y - ranges[offset.target].x) * glm::length(offset.position);
        }
        margins.push_back(0.5F * swing);
    }
    return margins;
}

std::vector<std::vector<content::BoneMatrix>> extremePosesOf(const content::Character& character, std::size_t clip,
                                                             std::uint32_t frame) {
    return extremePoses(character, character.clips[clip], content::actionsOfClip(character, clip), frame);
}

std::vector<vec4> quirkMargins(const content::Character& character) {
    // Quirks that work together move a point a little further than the sum of each alone.
    constexpr float kTogether = 1.2F;
    constexpr float kHair = 1e-6F; // Above 0, so that what is worn shows
    std::vector<vec4> moves(character.vertices.size(), vec4(0.0F));
    parallelFor(character.quirks.empty() ? 0 : shared::kCauseBlink, [&](std::size_t cause) {
        for (std::size_t clip = 0; clip < character.clips.size(); ++clip) {
            for (std::uint32_t frame = 0; frame < character.clips[clip].frameCount; frame += 2 * kFramesBetweenQuirks) {
                const std::span plain = content::bonesOfFrame(character.clips[clip], frame);
                content::Causes causes{};
                causes.fill(kHair);
                const auto posed = [&] {
                    return content::withQuirks(character, plain, causes, content::actionsOfClip(character, clip));
                };
                const std::vector<content::BoneMatrix> before = posed();
                for (const float amount : extremesOf(static_cast<std::uint32_t>(cause))) {
                    causes.at(cause) = amount;
                    const std::vector<content::BoneMatrix> after = posed();
                    for (std::size_t v = 0; v < moves.size(); ++v) {
                        const content::CharacterVertex& vertex = character.vertices[v];
                        const float move = vertex.weld != v ? 0.0F
                                                            : glm::distance(content::skinnedPosition(vertex, before),
                                                                            content::skinnedPosition(vertex, after));
                        float& most = moves[v][static_cast<int>(cause)];
                        most = std::max(most, kTogether * move);
                    }
                }
            }
        }
    });
    return moves;
}

float measureRelief(const content::Character& character) {
    if (character.bulges.empty()) {
        return character.displacement.empty() ? 0.0F : 0.5F * std::abs(character.displacementScale);
    }
    std::vector<float> stretches(character.boneCount);
    for (const content::BakedClip& clip : character.clips) {
        for (std::size_t at = 0; at < clip.frames.size(); ++at) {
            stretches[at % stretches.size()] = std::max(stretches[at % stretches.size()], mostStretch(clip.frames[at]));
        }
    }
    float longest = 0.0F;
    for (std::size_t corner = 0; corner < character.indices.size(); ++corner) {
        const std::size_t before = corner - corner % 3 + (corner + 2) % 3;
        longest = std::max(longest,
                           stretches[character.vertices[character.indices[corner]].bones[0]] *
                               std::max(glm::length(character.bulges[corner]), glm::length(character.bulges[before])));
    }
    // The three products of two barycentric coordinates add up to at most a third.
    return (1.0F + character.variety.build) * longest / 3.0F;
}

CharacterBounds measureBounds(const content::Character& character, std::span<const content::BakedClip> clips) {
    std::vector<std::vector<vec3>> points(clips.size());
    std::vector<UprightSphere> spheres(clips.size());
    const float relief = measureRelief(character);
    parallelFor(clips.size(), [&](std::size_t clip) {
        points[clip] = posedPoints(character, clips[clip], content::actionsOfClip(character, clip));
        const CharacterBounds own = boundsAround(character, {&points[clip], 1}, relief);
        spheres[clip] = {own.centreHeight, own.radius};
    });
    CharacterBounds bounds = boundsAround(character, points, relief);
    bounds.ofEachClip = std::move(spheres);
    return bounds;
}

} // namespace froblins::render
