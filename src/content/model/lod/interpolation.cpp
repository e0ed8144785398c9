#include "content/model/lod/interpolation.hpp"

#include <algorithm>

#include "content/model/shading_frames.hpp"

namespace froblins::content {

CharacterVertex interpolatedVertex(std::span<const CharacterVertex> vertices, const std::uint32_t* corners,
                                   vec3 shares) {
    const auto mixed = [&](auto attribute) { return interpolated(vertices, corners, shares, attribute); };
    CharacterVertex vertex = vertices[corners[0]];
    vertex.position = mixed(&CharacterVertex::position);
    vertex.normal = normalizedOr(mixed(&CharacterVertex::normal), vertex.normal);
    vertex.tangent = {tangentNear(vertex.normal, mixed(&CharacterVertex::tangent)), vertex.tangent.w};
    // As offsets, so that corners with one UV give exactly that UV.
    vertex.uv += (vertices[corners[1]].uv - vertex.uv) * shares.y + (vertices[corners[2]].uv - vertex.uv) * shares.z;

    using Influence = std::pair<float, std::uint8_t>;
    std::array<Influence, 12> influences{};
    for (int corner = 0; corner < 3; ++corner) {
        const CharacterVertex& source = vertices[corners[corner]];
        for (int slot = 0; slot < 4; ++slot) {
            Influence& influence = *std::ranges::find_if(influences, [&](const Influence& other) {
                return other.first == 0.0F || other.second == source.bones[slot];
            });
            influence = {influence.first + shares[corner] * source.weights[slot], source.bones[slot]};
        }
    }
    std::ranges::sort(influences, std::greater());
    for (int slot = 0; slot < 4; ++slot) {
        vertex.weights[slot] = influences[slot].first;
        vertex.bones[slot] = influences[slot].first > 0.0F ? influences[slot].second : 0;
    }
    vertex.weights /= glm::dot(vertex.weights, vec4(1.0F));
    return vertex;
}

} // namespace froblins::content
