#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"

namespace froblins::content {

inline BoneMatrix toBoneMatrix(const mat4& transform) {
    return {glm::transpose(transform)};
}

inline mat4 fromBoneMatrix(const BoneMatrix& bone) {
    return glm::transpose(mat4(bone));
}

inline std::span<const BoneMatrix> bonesOfFrame(const BakedClip& clip, std::uint32_t frame) {
    const std::size_t boneCount = clip.frames.size() / clip.frameCount;
    return std::span(clip.frames).subspan(frame * boneCount, boneCount);
}

inline vec3 skinnedPosition(const CharacterVertex& vertex, std::span<const BoneMatrix> bones) {
    vec3 position(0.0F);
    for (int slot = 0; slot < 4 && vertex.weights[slot] > 0.0F; ++slot) {
        position += vertex.weights[slot] * (vec4(vertex.position, 1.0F) * bones[vertex.bones[slot]]);
    }
    return position;
}

/// One frame of a clip. The character and the clip must outlive it.
struct FramePose {
    std::span<const BoneMatrix> bones;
    std::span<const float> morphWeights;
    std::span<const MorphOffsets> morphs;
};

inline FramePose poseOfFrame(std::span<const MorphOffsets> morphs, const BakedClip& clip, std::uint32_t frame) {
    const std::size_t targets = clip.morphWeights.size() / clip.frameCount;
    return {bonesOfFrame(clip, frame), std::span(clip.morphWeights).subspan(frame * targets, targets), morphs};
}

/// Still in the bind pose, and with a normal that is no longer of unit length.
inline CharacterVertex morphed(CharacterVertex vertex, const FramePose& pose) {
    for (const MorphOffset& offset : pose.morphs[vertex.morph]) {
        vertex.position += pose.morphWeights[offset.target] * offset.position;
        vertex.normal += pose.morphWeights[offset.target] * offset.normal;
    }
    return vertex;
}

/// Morphed, and then skinned.
inline vec3 posedPosition(const CharacterVertex& vertex, const FramePose& pose) {
    return skinnedPosition(vertex.morph == 0 ? vertex : morphed(vertex, pose), pose.bones);
}

inline std::vector<vec3> posedPositions(std::span<const CharacterVertex> vertices, const FramePose& pose) {
    std::vector<vec3> positions;
    positions.reserve(vertices.size());
    for (const CharacterVertex& vertex : vertices) {
        positions.push_back(posedPosition(vertex, pose));
    }
    return positions;
}

inline Box boundsOf(std::span<const vec3> points) {
    Box box;
    for (const vec3 point : points) {
        box.include(point);
    }
    return box;
}

} // namespace froblins::content
