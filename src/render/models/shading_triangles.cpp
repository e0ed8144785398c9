#include "render/models/shading_triangles.hpp"

#include <glm/gtc/packing.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <cmath>

#include "render/models/character_model.hpp"

namespace froblins::render {
namespace {

using content::CharacterVertex;
using Corners = std::array<CharacterVertex, 3>;

float weightOn(const CharacterVertex& vertex, std::uint8_t bone) {
    float weight = 0.0F;
    for (int slot = 0; slot < 4; ++slot) {
        weight += vertex.bones[slot] == bone ? vertex.weights[slot] : 0.0F;
    }
    return weight;
}

/// Up to three: each corner's strongest, and then those that weigh most on any.
std::vector<std::uint8_t> strongestBones(const Corners& corners) {
    std::vector<std::uint8_t> bones;
    std::vector<std::pair<float, std::uint8_t>> ranked;
    for (const CharacterVertex& corner : corners) {
        for (int slot = 0; slot < 4; ++slot) {
            ranked.emplace_back((slot == 0 ? 1.0F : 0.0F) + corner.weights[slot], corner.bones[slot]);
        }
    }
    std::ranges::sort(ranked, std::greater());
    for (const auto& [weight, bone] : ranked) {
        if (bones.size() < 3 && std::ranges::find(bones, bone) == bones.end()) {
            bones.push_back(bone);
        }
    }
    return bones;
}

/// In the direction in which the UVs change fastest.
float uvPerMetre(const Corners& corners) {
    const glm::mat2x3 edges(corners[1].position - corners[0].position, corners[2].position - corners[0].position);
    const glm::mat2 uvs(corners[1].uv - corners[0].uv, corners[2].uv - corners[0].uv);
    const glm::mat2 squared = glm::inverse(glm::transpose(edges) * edges) * (glm::transpose(uvs) * uvs);
    const float mean = 0.5F * (squared[0][0] + squared[1][1]);
    const float largest = std::sqrt(mean + std::sqrt(std::max(mean * mean - glm::determinant(squared), 0.0F)));
    return std::isnormal(largest) ? largest : 0.0F;
}

shared::ShadingTriangle shadingTriangle(const content::Character& character, const Corners& corners, std::uint32_t lod,
                                        vec2 uvMin, vec2 uvSize) {
    const shared::BindPoseVertex first = packVertex(character, corners[0]);
    const float density = std::clamp(128.0F + 8.0F * std::log2(uvPerMetre(corners)), 0.0F, 255.0F);
    shared::ShadingTriangle triangle{.bonesAndDensity = static_cast<std::uint32_t>(std::lround(density)) << 24U,
                                     .materialBits = first.materialBits,
                                     .materialColor = first.materialColor};
    const std::vector<std::uint8_t> bones = strongestBones(corners);
    for (std::size_t slot = 0; slot < bones.size(); ++slot) {
        triangle.bonesAndDensity |= std::uint32_t{bones[slot]} << 8 * slot;
    }
    std::ranges::transform(corners, triangle.corners, [&](const CharacterVertex& corner) {
        vec4 weights(0.0F);
        std::ranges::transform(bones, &weights.x, [&](std::uint8_t bone) { return weightOn(corner, bone); });
        return shared::ShadingCorner{.uv = glm::packUnorm2x16((corner.uv - uvMin) / uvSize),
                                     .normal = glm::packSnorm3x10_1x2(vec4(corner.normal, 0.0F)),
                                     .tangent = glm::packSnorm3x10_1x2(corner.tangent),
                                     .weights =
                                         glm::packUnorm4x8(weights / (weights.x + weights.y + weights.z)) | lod << 24U};
    });
    return triangle;
}

} // namespace

std::vector<shared::ShadingTriangle> buildShadingTriangles(const content::Character& character, vec2 uvMin,
                                                           vec2 uvSize) {
    std::vector<shared::ShadingTriangle> triangles;
    for (std::uint32_t lod = shared::kLodMid; lod < shared::kMeshLodCount; ++lod) {
        const std::span<const std::uint32_t> indices = indicesOfLod(character, lod);
        for (std::size_t first = 0; first < indices.size(); first += 3) {
            const auto corner = [&](std::size_t index) { return character.vertices[indices[first + index]]; };
            triangles.push_back(shadingTriangle(character, {corner(0), corner(1), corner(2)}, lod, uvMin, uvSize));
        }
    }
    return triangles;
}

} // namespace froblins::render
