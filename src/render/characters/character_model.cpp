#include "render/characters/character_model.hpp"

#include <glm/packing.hpp>

#include <algorithm>
#include <bit>

#include "gpu/blocking.hpp"
#include "gpu/table.hpp"
#include "render/characters/posing.hpp"
#include "render/characters/skin_colors.hpp"

namespace froblins::render {
namespace {

CharacterTraits traitsOf(const content::Character& character) {
    const auto splitsNormal = [&](const content::CharacterVertex& vertex) {
        return vertex.normal != character.vertices[vertex.weld].normal;
    };
    return {.hasHardEdges = !character.displacement.empty() && std::ranges::any_of(character.vertices, splitsNormal),
            .hasCutouts = std::ranges::any_of(character.materials, &content::CharacterMaterial::cutout),
            .doubleSided = std::ranges::any_of(character.materials, &content::CharacterMaterial::doubleSided)};
}

} // namespace

shared::PackedVertex packVertex(const content::Character& character, const content::CharacterVertex& vertex) {
    const content::CharacterMaterial& material = character.materials[vertex.material];
    const vec4 weights = vertex.weights;
    const std::uint32_t strong = glm::packUnorm2x16({weights.x, weights.y});
    const std::uint32_t weak = glm::packUnorm2x16({weights.z, weights.w});
    return {.position = vertex.position,
            .bones = std::bit_cast<std::uint32_t>(vertex.bones),
            .normal = vertex.normal,
            .materialBits = material.colorLayer | material.detailLayer << 8U |
                            glm::packUnorm4x8({0.0F, 0.0F, material.metallic, 0.0F}) |
                            (material.hasSkins ? shared::kMaterialHasSkins : 0U) |
                            (material.cutout ? shared::kMaterialCutout : 0U),
            .uv = vertex.uv,
            .tangent = {glm::packSnorm2x16({vertex.tangent.x, vertex.tangent.y}),
                        glm::packSnorm2x16({vertex.tangent.z, vertex.tangent.w})},
            .weights = {strong, weak},
            .materialColor = {glm::packHalf2x16({material.color.r, material.color.g}),
                              glm::packHalf2x16({material.color.b, material.roughness})}};
}

gpu::VertexStream wordStream(bool perInstance) {
    constexpr VkFormat kWords = VK_FORMAT_R32G32B32A32_UINT;
    return {sizeof(shared::PackedVertex), perInstance, {{kWords, 0}, {kWords, 16}, {kWords, 32}, {kWords, 48}}};
}

CharacterModel::CharacterModel(gpu::Device& device, const content::Character& character)
    : traits_(traitsOf(character)), maps_(device, character) {
    uploadMeshes(device, character);
    uploadClips(device, character);

    const CharacterBounds bounds = measureBounds(character, character.clips);
    for (shared::ActionClip& action : uniforms_.actions) {
        action.centreHeight = bounds.ofEachClip[action.layer].centreHeight;
        action.radius = bounds.ofEachClip[action.layer].radius;
    }
    uniforms_.boxMin = bounds.box.min;
    uniforms_.boxSize = bounds.box.size();
    uniforms_.centreHeight = bounds.centreHeight;
    uniforms_.radius = bounds.radius;
    uniforms_.height = character.height;
    uniforms_.displacementScale = character.displacement.empty() ? 0.0F : character.displacementScale;

    uniforms_.skinCount = std::min(character.skinCount, shared::kMaxSkins);
    for (std::uint32_t skin = 0; skin < uniforms_.skinCount; ++skin) {
        const glm::mat3x4 fit = fitSkin(character, skin);
        uniforms_.skins[skin] = {{fit[0], fit[1], fit[2]}, vec4(meanAlbedo(character, skin), 1.0F)};
    }
}

void CharacterModel::uploadMeshes(gpu::Device& device, const content::Character& character) {
    std::vector<shared::PackedVertex> vertices;
    Box uvs;
    for (const content::CharacterVertex& vertex : character.vertices) {
        vertices.push_back(packVertex(character, vertex));
        uvs.include(vec3(vertex.uv, 0.0F));
    }
    vertices_ = gpu::uploadBuffer(device, "character vertices", gpu::bytesOf(vertices));
    vertexTable_ = gpu::uploadTable(device, "character vertex table", gpu::bytesOf(vertices));
    uniforms_.uvMin = uvs.min;
    uniforms_.uvSize = glm::max(vec2(uvs.size()), 1e-6F);
    uniforms_.vertexCount = count32(vertices);
    uniforms_.patchCount = count32(character.indices) / 3;

    std::vector<std::uint32_t> indices;
    const auto append = [&](std::uint32_t tier, std::span<const std::uint32_t> mesh) {
        uniforms_.tiers[tier] = {.firstIndex = count32(indices), .indexCount = count32(mesh)};
        indices.insert(indices.end(), mesh.begin(), mesh.end());
    };
    append(shared::kTierMid, character.indices);
    uniforms_.tiers[shared::kTierNear] = uniforms_.tiers[shared::kTierMid];
    for (std::uint32_t tier = shared::kTierFar; tier < shared::kMeshTierCount; ++tier) {
        append(tier, character.farLods[tier - shared::kTierFar].indices);
    }
    append(shared::kTierImpostor, std::array{0U, 2U, 1U, 1U, 2U, 3U});
    indices_ = gpu::uploadBuffer(device, "character indices", gpu::bytesOf(indices));
}

void CharacterModel::uploadClips(gpu::Device& device, const content::Character& character) {
    const std::uint32_t frames = std::ranges::max(character.clips, {}, &content::BakedClip::frameCount).frameCount;
    std::vector<content::BoneMatrix> texels;
    for (const content::BakedClip& clip : character.clips) {
        const std::size_t end = texels.size() + std::size_t{frames} * character.boneCount;
        texels.insert(texels.end(), clip.frames.begin(), clip.frames.end());
        texels.resize(end, content::BoneMatrix(1.0F));
    }
    clips_ = gpu::uploadImage(device, "character clips",
                              {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                               .size = {3 * character.boneCount, frames},
                               .usage = VK_IMAGE_USAGE_STORAGE_BIT,
                               .layers = count32(character.clips)},
                              gpu::bytesOf(texels));
    uniforms_.boneCount = character.boneCount;
    for (std::uint32_t action = 0; action < shared::kActionCount; ++action) {
        const content::BakedClip& clip = character.clips[character.actionClips[action]];
        uniforms_.actions[action] = {.loopsPerSecond = 1.0F / clip.seconds,
                                     .loopsPerMetre = clip.stride > 0.0F ? 1.0F / clip.stride : 0.0F,
                                     .layer = character.actionClips[action],
                                     .lastFrame = clip.frameCount - 1};
    }
}

gpu::Bindings CharacterModel::bindings(const Settings& settings) const {
    gpu::Bindings table(shared::kBindCount);
    table[shared::kBindVertices] = gpu::storage(vertexTable_);
    table[shared::kBindClips] = gpu::storage(clips_);
    maps_.offer(table, settings);
    return table;
}

void CharacterModel::bindMesh(gpu::Commands& commands) const {
    commands.bindVertices(0, vertices_);
    bindIndices(commands);
}

} // namespace froblins::render
