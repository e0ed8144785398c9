#include "render/models/pose_bounds.hpp"

#include <algorithm>
#include <cmath>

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

/// Every cage point of every frame, on the stoutest individual.
std::vector<vec3> posedPoints(const content::Character& character, const content::BakedClip& clip) {
    std::vector<vec3> points;
    for (std::uint32_t v = 0; v < character.vertices.size(); ++v) {
        const content::CharacterVertex& vertex = character.vertices[v];
        for (std::uint32_t frame = 0; vertex.weld == v && frame < clip.frameCount; ++frame) {
            points.push_back(content::posedPosition(vertex, content::poseOfFrame(character.morphs, clip, frame)));
        }
    }
    const float build = 1.0F + character.variety.build;
    std::ranges::transform(points, points.begin(), [&](vec3 point) { return point * vec3(build, 1.0F, build); });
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
        points[clip] = posedPoints(character, clips[clip]);
        const CharacterBounds own = boundsAround(character, {&points[clip], 1}, relief);
        spheres[clip] = {own.centreHeight, own.radius};
    });
    CharacterBounds bounds = boundsAround(character, points, relief);
    bounds.ofEachClip = std::move(spheres);
    return bounds;
}

} // namespace froblins::render
