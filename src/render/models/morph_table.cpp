#include "render/models/morph_table.hpp"

#include <glm/packing.hpp>

#include "render/models/character_clusters.hpp"

namespace froblins::render {

static_assert(content::kMaxMorphTargets < 1U << shared::kMorphCountBits);

std::vector<std::uint32_t> morphRanges(const content::Character& character) {
    std::uint32_t next = count32(character.vertices) + countMeshTriangles(character);
    std::vector<std::uint32_t> ranges;
    for (const content::MorphOffsets& offsets : character.morphs) {
        ranges.push_back(next << shared::kMorphCountBits | count32(offsets));
        next += count32(offsets);
    }
    return ranges;
}

std::vector<uvec4> buildMorphTable(const content::Character& character) {
    if (character.morphTargetCount == 0) {
        return {};
    }
    const std::vector<std::uint32_t> ranges = morphRanges(character);
    std::vector<uvec4> texels;
    texels.reserve(character.vertices.size());
    for (const content::CharacterVertex& vertex : character.vertices) {
        texels.emplace_back(ranges[vertex.morph]);
    }
    for (std::uint32_t lod = shared::kLodMid; lod < shared::kMeshLodCount; ++lod) {
        const std::span<const std::uint32_t> indices = indicesOfLod(character, lod);
        for (std::size_t first = 0; first < indices.size(); first += 3) {
            const auto corner = [&](std::size_t index) {
                return ranges[character.vertices[indices[first + index]].morph];
            };
            texels.emplace_back(corner(0), corner(1), corner(2), 0U);
        }
    }
    for (const content::MorphOffsets& offsets : character.morphs) {
        for (const auto& [target, position, normal] : offsets) {
            texels.emplace_back(glm::packHalf2x16(vec2(position)),
                                glm::packHalf2x16({position.z, 0.0F}) | target << 16U, glm::packHalf2x16(vec2(normal)),
                                glm::packHalf2x16({normal.z, 0.0F}));
        }
    }
    return texels;
}

} // namespace froblins::render
