#include "bench/render/dense_mesh.hpp"

#include <algorithm>
#include <map>

namespace froblins::bench {
namespace {

using content::CharacterVertex;

float bilinear(const content::GreyImage& map, vec2 uv) {
    const vec2 at = uv * vec2(map.size()) - 0.5F;
    const ivec2 cell(glm::floor(at));
    const vec2 t = at - vec2(cell);
    const auto row = [&](int y) {
        return glm::mix(static_cast<float>(map.clamped(cell.x, y)), static_cast<float>(map.clamped(cell.x + 1, y)),
                        t.x);
    };
    return glm::mix(row(cell.y), row(cell.y + 1), t.y) / 65535.0F;
}

/// Keeps the four strongest of the corners' bones.
void blendBones(const std::array<CharacterVertex, 3>& corners, vec3 shares, CharacterVertex& vertex) {
    std::map<std::uint8_t, float> totals;
    for (int corner = 0; corner < 3; ++corner) {
        for (int slot = 0; slot < 4; ++slot) {
            totals[corners[corner].bones[slot]] += shares[corner] * corners[corner].weights[slot];
        }
    }
    std::array<std::pair<std::uint8_t, float>, 4> strongest{};
    std::partial_sort_copy(totals.begin(), totals.end(), strongest.begin(), strongest.end(),
                           [](const auto& a, const auto& b) { return a.second > b.second; });
    for (int slot = 0; slot < 4; ++slot) {
        std::tie(vertex.bones[slot], vertex.weights[slot]) = strongest[slot];
    }
    vertex.weights /= glm::dot(vertex.weights, vec4(1.0F));
}

CharacterVertex pointOf(const content::Character& character, const std::array<CharacterVertex, 3>& corners,
                        vec3 shares) {
    const auto blend = [&](auto member) {
        return shares.x * corners[0].*member + shares.y * corners[1].*member + shares.z * corners[2].*member;
    };
    CharacterVertex vertex{.position = blend(&CharacterVertex::position),
                           .normal = glm::normalize(blend(&CharacterVertex::normal)),
                           .tangent = {glm::normalize(vec3(blend(&CharacterVertex::tangent))), corners[0].tangent.w},
                           .uv = blend(&CharacterVertex::uv),
                           .material = corners[0].material};
    blendBones(corners, shares, vertex);
    if (character.materials[vertex.material].displaced && !character.displacement.empty()) {
        const float height = bilinear(character.displacement, glm::fract(vertex.uv)) - 0.5F;
        vertex.position += height * character.displacementScale * vertex.normal;
    }
    return vertex;
}

/// Row r of a patch has r + 1 points, which follow those of the rows before it.
void appendPatch(const content::Character& character, const std::array<CharacterVertex, 3>& corners,
                 std::uint32_t level, content::Character& dense) {
    for (std::uint32_t row = 0; row <= level; ++row) {
        for (std::uint32_t column = 0; column <= row; ++column) {
            const std::uint32_t here = count32(dense.vertices);
            const vec3 shares = vec3(level - row, row - column, column) / static_cast<float>(level);
            dense.vertices.push_back(pointOf(character, corners, shares));
            dense.vertices.back().weld = here;
            if (column > 0) {
                const std::uint32_t above = here - row - 1;
                dense.indices.insert(dense.indices.end(), {above, here - 1, here});
                if (column < row) {
                    dense.indices.insert(dense.indices.end(), {above, here, above + 1});
                }
            }
        }
    }
}

} // namespace

content::Character pretessellate(const content::Character& character, std::uint32_t level) {
    content::Character dense = character;
    dense.indices.clear();
    dense.displacement = dense.rawDisplacement = {};
    dense.clips = {character.clips[character.actionClips[shared::kActionIdle]]};
    dense.actionClips = {};
    // The cage's vertices stay, since the far LODs' indices count from them.
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](std::size_t i) { return character.vertices[character.indices[first + i]]; };
        appendPatch(character, {corner(0), corner(1), corner(2)}, level, dense);
    }
    dense.cageVertexCount = count32(dense.vertices);
    return dense;
}

} // namespace froblins::bench
