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

inline std::vector<vec3> skinnedPositions(std::span<const CharacterVertex> vertices,
                                          std::span<const BoneMatrix> bones) {
    std::vector<vec3> positions;
    positions.reserve(vertices.size());
    for (const CharacterVertex& vertex : vertices) {
        positions.push_back(skinnedPosition(vertex, bones));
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
