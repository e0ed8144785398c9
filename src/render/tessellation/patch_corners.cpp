#include "render/tessellation/patch_corners.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "content/model/patch_borders.hpp"
#include "render/models/character_model.hpp"

namespace froblins::render {
namespace {

using content::Character;
using content::CharacterVertex;
using Triangle = std::array<const CharacterVertex*, 3>;

/// Sines of how far past the outline a patch is kept. The first allows for the slopes that skinning adds; relief
/// turned further away than the second is behind the body that it grows on.
constexpr float kLeastTurnAllowance = 0.08F;
constexpr float kMostTurnAllowance = 0.45F;
constexpr float kNeverHidden = 2.0F;
constexpr int kReliefSteps = 8;
constexpr float kLeastRelief = 0.25F;
constexpr float kMostRelief = 4.0F;

/// An edge of a rounded cage has this much relief for each share of its length that it bulges. At the usual sizes its
/// segments then stray from the curve by under half a pixel.
constexpr float kReliefPerBulge = 1.5F;

/// What the triangles around one point of the surface add up to.
struct Fan {
    float area = 0.0F;
    float relief = 0.0F;
    float triangles = 0.0F;
};

Triangle triangleAt(const Character& character, std::size_t first) {
    const auto vertex = [&](std::size_t corner) { return &character.vertices[character.indices[first + corner]]; };
    return {vertex(0), vertex(1), vertex(2)};
}

vec3 areaNormal(vec3 a, vec3 b, vec3 c) {
    return 0.5F * glm::cross(b - a, c - a);
}

vec3 displacedPoint(const Character& character, const Triangle& corners, ivec2 step) {
    const vec3 at = vec3(step, kReliefSteps - step.x - step.y) / static_cast<float>(kReliefSteps);
    const auto blend = [&](auto member) {
        return at.x * (corners[0]->*member) + at.y * (corners[1]->*member) + at.z * (corners[2]->*member);
    };
    const ivec2 texel(glm::fract(blend(&CharacterVertex::uv)) * vec2(character.displacement.size()));
    const float height = static_cast<float>(character.displacement.clamped(texel.x, texel.y)) / 65535.0F - 0.5F;
    return blend(&CharacterVertex::position) + blend(&CharacterVertex::normal) * height * character.displacementScale;
}

/// A patch can show until it faces away by more than the steepest slope of its relief.
float turnAllowance(const Character& character, const Triangle& corners) {
    const content::CharacterMaterial& material = character.materials[corners[0]->material];
    const vec3 face = areaNormal(corners[0]->position, corners[1]->position, corners[2]->position);
    if (material.doubleSided || material.cutout || glm::length(face) == 0.0F) {
        return kNeverHidden;
    }
    float steepest = 0.0F;
    for (int y = 0; material.displaced && !character.displacement.empty() && y < kReliefSteps; ++y) {
        for (int x = 0; x + y < kReliefSteps; ++x) {
            const vec3 slope =
                areaNormal(displacedPoint(character, corners, {x, y}), displacedPoint(character, corners, {x + 1, y}),
                           displacedPoint(character, corners, {x, y + 1}));
            const float sine = glm::length(glm::cross(slope, face)) / (glm::length(slope) * glm::length(face));
            steepest = std::fmax(steepest, sine);
        }
    }
    return std::min(kLeastTurnAllowance + steepest, kMostTurnAllowance);
}

/// The same for a rounded patch, whose surface is steepest at its corners.
float roundedAllowance(const Character& character, std::size_t first) {
    const Triangle corners = triangleAt(character, first);
    const float flat = turnAllowance(character, corners);
    const vec3 face = areaNormal(corners[0]->position, corners[1]->position, corners[2]->position);
    float steepest = 0.0F;
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const auto toward = [&](std::size_t other, std::size_t edge) {
            return corners[other % 3]->position - corners[corner]->position + character.bulges[first + edge % 3];
        };
        const vec3 slope = glm::cross(toward(corner + 1, corner), toward(corner + 2, corner + 2));
        const float sine = glm::length(glm::cross(slope, face)) / (glm::length(slope) * glm::length(face));
        steepest = std::fmax(steepest, glm::dot(slope, face) < 0.0F ? kNeverHidden : sine);
    }
    return flat + steepest;
}

/// A patch with higher bumps for its size deserves more triangles. The powers of its relief and its area are fitted,
/// with the densities in factors.glsl.
float neededDensity(const Character& character, const Triangle& corners) {
    const vec3 face = areaNormal(corners[0]->position, corners[1]->position, corners[2]->position);
    if (character.displacement.empty() || glm::length(face) == 0.0F) {
        return 0.0F;
    }
    const mat3 flat(displacedPoint(character, corners, {kReliefSteps, 0}),
                    displacedPoint(character, corners, {0, kReliefSteps}), displacedPoint(character, corners, {0, 0}));
    float sumOfSquares = 0.0F;
    for (int y = 0; y <= kReliefSteps; ++y) {
        for (int x = 0; x + y <= kReliefSteps; ++x) {
            const vec3 at = vec3(x, y, kReliefSteps - x - y) / static_cast<float>(kReliefSteps);
            const vec3 relief = displacedPoint(character, corners, {x, y}) - flat * at;
            sumOfSquares += glm::dot(relief, relief);
        }
    }
    return std::pow(std::sqrt(sumOfSquares), 0.72F) / std::pow(glm::length(face), 0.45F);
}

/// Each patch's neededDensity(), relative to the mean.
std::vector<float> measureReliefs(const Character& character) {
    std::vector<float> reliefs;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        reliefs.push_back(neededDensity(character, triangleAt(character, first)));
    }
    const float mean = std::accumulate(reliefs.begin(), reliefs.end(), 0.0F) / static_cast<float>(reliefs.size());
    for (float& relief : reliefs) {
        relief = mean > 0.0F ? std::clamp(relief / mean, kLeastRelief, kMostRelief) : 1.0F;
    }
    return reliefs;
}

std::vector<Fan> sumFans(const Character& character, std::span<const float> reliefs) {
    std::vector<Fan> fans(character.vertices.size());
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const Triangle corners = triangleAt(character, first);
        for (const CharacterVertex* corner : corners) {
            Fan& fan = fans[corner->weld];
            fan.area += glm::length(areaNormal(corners[0]->position, corners[1]->position, corners[2]->position));
            fan.relief += reliefs[first / 3];
            fan.triangles += 1.0F;
        }
    }
    return fans;
}

/// A rounded patch reads no map, so its edge's bulge takes the place of its UVs.
shared::PatchCorner rounded(shared::PatchCorner record, vec3 bulge, const CharacterVertex& from,
                            const CharacterVertex& to) {
    record.edgeRelief =
        std::fmin(kReliefPerBulge * glm::length(bulge) / glm::distance(from.position, to.position), 1.0F);
    record.bone = from.bones[0];
    record.edge = vec4(bulge, to.bones[0]);
    return record;
}

} // namespace

std::vector<shared::PatchCorner> buildPatchCorners(const Character& character) {
    const std::vector<float> reliefs = measureReliefs(character);
    const std::vector<Fan> fans = sumFans(character, reliefs);
    const std::vector<content::PatchBorder> borders = content::findPatchBorders(character);
    std::vector<float> edgeReliefs(borders.size()); // The greater of the two sides'
    for (std::size_t corner = 0; corner < borders.size(); ++corner) {
        edgeReliefs[borders[corner].edge] = std::max(edgeReliefs[borders[corner].edge], reliefs[corner / 3]);
    }

    const bool isRounded = !character.bulges.empty();
    std::vector<shared::PatchCorner> records;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const Triangle corners = triangleAt(character, first);
        const float allowance = isRounded ? roundedAllowance(character, first) : turnAllowance(character, corners);
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const CharacterVertex& from = *corners[corner];
            const content::PatchBorder& border = borders[first + corner];
            const Fan& fan = fans[from.weld];
            const shared::BindPoseVertex packed = packVertex(character, from);
            const shared::PatchCorner record{.vertices = character.indices[first + corner] | from.weld << 16U,
                                             .edgeRelief = edgeReliefs[border.edge],
                                             .bone = border.isDisplaced ? from.bones[0] : shared::kNoDisplacement,
                                             .turnAllowance = allowance,
                                             .cornerUv = border.cornerUv,
                                             .cornerTexels = border.cornerTexels,
                                             .cornerMetres = content::meanSide(fan.area, fan.triangles) * fan.relief /
                                                             fan.triangles,
                                             .edge = border.edgeUvs,
                                             .materialColor = packed.materialColor,
                                             .materialBits = packed.materialBits,
                                             .edgeTexels = border.edgeTexels};
            records.push_back(isRounded
                                  ? rounded(record, character.bulges[first + corner], from, *corners[(corner + 1) % 3])
                                  : record);
        }
    }
    return records;
}

} // namespace froblins::render
