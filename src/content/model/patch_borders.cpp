#include "content/model/patch_borders.hpp"

#include <unordered_map>

#include "content/model/shading_frames.hpp"

namespace froblins::content {

std::vector<PatchBorder> findPatchBorders(const Character& character) {
    struct Fan {
        float texelArea = 0.0F;
        float triangles = 0.0F;
        bool isDisplaced = true;
    };
    const vec2 mapSize(character.displacement.size());
    const auto vertexAt = [&](std::size_t corner, std::size_t ahead) -> const CharacterVertex& {
        return character.vertices[character.indices[corner - corner % 3 + (corner + ahead) % 3]];
    };
    std::vector<Fan> fans(character.vertices.size());
    for (std::size_t corner = 0; corner < character.indices.size(); ++corner) {
        const auto onMap = [&](std::size_t index) {
            return vec3(vertexAt(corner - corner % 3, index).uv * mapSize, 0.0F);
        };
        Fan& fan = fans[vertexAt(corner, 0).weld];
        fan.texelArea += 0.5F * glm::length(areaNormal(onMap(0), onMap(1), onMap(2)));
        fan.triangles += 1.0F;
        fan.isDisplaced = fan.isDisplaced && character.materials[vertexAt(corner, 0).material].displaced;
    }
    std::unordered_map<std::uint64_t, std::uint32_t> owners;
    std::vector<PatchBorder> borders;
    for (std::uint32_t corner = 0; corner < character.indices.size(); ++corner) {
        const std::uint32_t from = vertexAt(corner, 0).weld;
        const std::uint32_t to = vertexAt(corner, 1).weld;
        const std::uint32_t owner =
            owners.try_emplace(std::uint64_t{std::min(from, to)} << 32U | std::max(from, to), corner).first->second;
        const std::size_t start = vertexAt(owner, 0).weld == from ? 0 : 1;
        const vec4 uvs(vertexAt(owner, start).uv, vertexAt(owner, 1 - start).uv);
        borders.push_back({.cornerUv = character.vertices[from].uv,
                           .cornerTexels = meanSide(fans[from].texelArea, fans[from].triangles),
                           .isDisplaced = fans[from].isDisplaced,
                           .edgeUvs = uvs,
                           .edgeTexels = glm::length((vec2(uvs.z, uvs.w) - vec2(uvs)) * mapSize),
                           .edge = owner});
    }
    return borders;
}

} // namespace froblins::content
