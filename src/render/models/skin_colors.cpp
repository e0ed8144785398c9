#include "render/models/skin_colors.hpp"

#include "content/model/quirks.hpp"
#include "content/model/skinning.hpp"

#include <glm/exponential.hpp>
#include <glm/gtc/color_space.hpp>

#include <algorithm>

namespace froblins::render {
namespace {

/// Pulls the fit toward changing nothing, which settles it where a skin has few colours.
constexpr float kStiffness = 1e-4F;

const content::CharacterMaterial& materialOfTriangle(const content::Character& character, std::size_t first) {
    return character.materials[character.vertices[character.indices[first]].material];
}

/// At the triangle's middle, and linear.
vec3 texelOfTriangle(const content::Character& character, std::size_t first, std::uint32_t layer) {
    vec2 uv(0.0F);
    for (std::size_t corner = 0; corner < 3; ++corner) {
        uv += character.vertices[character.indices[first + corner]].uv / 3.0F;
    }
    const content::ColorImage& map = character.colorMaps[layer];
    const ivec2 texel(glm::fract(uv) * vec2(map.size()));
    return glm::convertSRGBToLinear(vec3(map.clamped(texel.x, texel.y)) / 255.0F);
}

vec3 albedoOfTriangle(const content::Character& character, std::size_t first, std::uint32_t skin) {
    const content::CharacterMaterial& material = materialOfTriangle(character, first);
    return texelOfTriangle(character, first, material.colorLayer + (material.hasSkins ? skin : 0)) * material.color;
}

/// The mean of `valueOf(first index of a triangle)`, weighted by area in a plain walk, so that hidden tools do not
/// count. What faces up counts most, since a crowd shows little else from afar.
template <typename Value, typename Function>
Value meanOverSurface(const content::Character& character, Function valueOf) {
    const content::FramePose walk =
        content::poseOfFrame(character.morphs, character.clips[character.actionClips[shared::kActionWalk]], 0);
    const std::vector<content::BoneMatrix> bones = content::withQuirks(character, walk.bones, {});
    const std::vector<vec3> points = content::posedPositions(
        std::span(character.vertices).first(character.cageVertexCount), {bones, walk.morphWeights, walk.morphs});
    Value sum(0.0F);
    float total = 0.0F;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) { return points[character.indices[first + index]]; };
        const vec3 normal = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        const float area = glm::length(normal) + 0.9F * normal.y;
        sum += area * valueOf(first);
        total += area;
    }
    return sum / std::max(total, 1e-12F);
}

} // namespace

vec3 meanAlbedo(const content::Character& character, std::uint32_t skin) {
    return meanOverSurface<vec3>(character,
                                 [&](std::size_t first) { return albedoOfTriangle(character, first, skin); });
}

vec3 meanEmission(const content::Character& character) {
    return meanOverSurface<vec3>(character, [&](std::size_t first) {
        const content::CharacterMaterial& material = materialOfTriangle(character, first);
        return material.emission *
               (material.emissionLayer ? texelOfTriangle(character, first, *material.emissionLayer) : vec3(1.0F));
    });
}

glm::mat3x4 fitSkin(const content::Character& character, std::uint32_t skin) {
    const auto moments = [&](std::uint32_t other) {
        return mat4(kStiffness) + meanOverSurface<mat4>(character, [&](std::size_t first) {
                   return glm::outerProduct(vec4(glm::sqrt(albedoOfTriangle(character, first, 0)), 1.0F),
                                            vec4(glm::sqrt(albedoOfTriangle(character, first, other)), 1.0F));
               });
    };
    // With few colours the moments are nearly singular, and floats would tint the result.
    return {glm::inverse(glm::dmat4(moments(0))) * glm::dmat4(moments(skin))};
}

} // namespace froblins::render
