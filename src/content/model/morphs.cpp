#include "content/model/morphs.hpp"

#include <algorithm>

#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr float kLeastNormalChange = 1e-3F;

vec3 offsetBy(const MorphOffsets& offsets, std::uint32_t target) {
    const auto found = std::ranges::lower_bound(offsets, target, {}, &MorphOffset::target);
    return found != offsets.end() && found->target == target ? found->position : vec3(0.0F);
}

/// For each welded point, with one target at its full weight, or none.
std::vector<vec3> pointNormals(const Character& character, std::uint32_t target) {
    std::vector<vec3> normals(character.vertices.size(), vec3(0.0F));
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) -> const CharacterVertex& {
            return character.vertices[character.indices[first + index]];
        };
        const auto moved = [&](std::size_t index) {
            return corner(index).position + offsetBy(character.morphs[corner(index).morph], target);
        };
        const vec3 face = areaNormal(moved(0), moved(1), moved(2));
        for (std::size_t index = 0; index < 3; ++index) {
            normals[corner(index).weld] += face;
        }
    }
    std::ranges::transform(normals, normals.begin(), [](vec3 sum) { return normalizedOr(sum, {}); });
    return normals;
}

} // namespace

void gatherMorphs(const ModelMesh& mesh, std::span<const std::uint32_t> targets, const mat3& bindFromMesh,
                  std::span<CharacterVertex> vertices, std::vector<MorphOffsets>& morphs) {
    for (std::uint32_t place = 0; place < targets.size(); ++place) {
        const auto morph = std::ranges::find(mesh.morphs, targets[place], &ModelMorph::target);
        if (morph == mesh.morphs.end()) {
            continue;
        }
        for (const auto& [vertex, offset] : morph->moves) {
            if (vertices[vertex].morph == 0) {
                vertices[vertex].morph = count32(morphs);
                morphs.emplace_back();
            }
            morphs[vertices[vertex].morph].push_back({.target = place, .position = bindFromMesh * offset});
        }
    }
}

float morphGap(const MorphOffsets& a, const MorphOffsets& b) {
    float gap = 0.0F;
    for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
        for (const MorphOffset& offset : *own) {
            gap = std::max(gap, glm::distance(offset.position, offsetBy(*other, offset.target)));
        }
    }
    return gap;
}

void addMorphNormals(Character& character) {
    if (character.morphTargetCount == 0) {
        return;
    }
    const std::vector<vec3> atRest = pointNormals(character, kNone);
    std::vector<MorphOffsets> ofPoint(character.vertices.size());
    for (std::uint32_t target = 0; target < character.morphTargetCount; ++target) {
        const std::vector<vec3> normals = pointNormals(character, target);
        for (std::uint32_t point = 0; point < ofPoint.size(); ++point) {
            const CharacterVertex& vertex = character.vertices[point];
            const MorphOffset offset{target, offsetBy(character.morphs[vertex.morph], target),
                                     normals[point] - atRest[point]};
            if (vertex.weld == point &&
                (offset.position != vec3(0.0F) || glm::length(offset.normal) > kLeastNormalChange)) {
                ofPoint[point].push_back(offset);
            }
        }
    }
    character.morphs.assign(1, {});
    for (std::uint32_t index = 0; index < ofPoint.size(); ++index) {
        CharacterVertex& vertex = character.vertices[index];
        vertex.morph = vertex.weld != index ? character.vertices[vertex.weld].morph : 0;
        if (!ofPoint[index].empty()) {
            vertex.morph = count32(character.morphs);
            character.morphs.push_back(std::move(ofPoint[index]));
        }
    }
}

} // namespace froblins::content
