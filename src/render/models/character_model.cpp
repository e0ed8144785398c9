#include "render/models/character_model.hpp"

#include <glm/packing.hpp>

#include <algorithm>
#include <bit>

#include "content/model/skinning.hpp"
#include "gpu/blocking.hpp"
#include "gpu/table.hpp"
#include "render/models/morph_table.hpp"
#include "render/models/pose_bounds.hpp"
#include "render/models/shading_triangles.hpp"
#include "render/models/skin_colors.hpp"
#include "shaders/render/frame/constant_ids.h"

namespace froblins::render {

static_assert(shared::kMeshLodCount == shared::kLodFar + content::kFarLodCount);
static_assert(shared::kMaxMaterials == content::kMaxMaterials);

namespace {

/// As quirks.glsl reads it. Whole numbers are kept as floats, which no driver flushes to zero.
std::vector<vec4> rigLayerOf(const content::Character& character, uvec2 size) {
    std::vector<vec4> texels(std::size_t{size.x} * size.y, vec4(0.0F));
    for (const content::CharacterVertex& vertex : std::span(character.vertices).first(character.cageVertexCount)) {
        for (int slot = 0; slot < 4; ++slot) {
            texels[vertex.bones.at(slot)] += vertex.weights[slot] * vec4(vertex.position, 1.0F);
        }
    }
    for (std::size_t bone = 0; bone < character.boneCount; ++bone) {
        texels[bone] = {vec3(texels[bone]) / std::max(texels[bone].w, 1e-6F),
                        character.boneQuirks.empty() ? 0 : character.boneQuirks[bone]};
    }
    for (std::size_t index = 0; index < character.quirks.size(); ++index) {
        const shared::Quirk& quirk = character.quirks[index];
        std::ranges::copy(std::array{vec4(quirk.pivot, quirk.bits & 0xFFFFFFU), vec4(quirk.turn, quirk.share),
                                     vec4(quirk.growth, shared::causeOf(quirk))},
                          &texels[size.x + 3 * index]);
    }
    return texels;
}

} // namespace

gpu::Constants modelConstants(const content::Character& character) {
    const auto splitsNormal = [&](const content::CharacterVertex& vertex) {
        return vertex.normal != character.vertices[vertex.weld].normal;
    };
    const auto emits = [](const content::CharacterMaterial& material) { return material.emission != vec3(0.0F); };
    const bool hasHardEdges = !character.displacement.empty() && std::ranges::any_of(character.vertices, splitsNormal);
    return {{shared::kIdHasHardEdges, hasHardEdges},
            {shared::kIdHasCutouts, std::ranges::any_of(character.materials, &content::CharacterMaterial::cutout)},
            {shared::kIdIsRounded, !character.bulges.empty()},
            {shared::kIdVariesBuild, character.variety.build > 0.0F},
            {shared::kIdIsTranslucent, character.isTranslucent},
            {shared::kIdHasMorphs, character.morphTargetCount > 0},
            {shared::kIdHasEmission, std::ranges::any_of(character.materials, emits)}};
}

shared::CharacterUniforms emissionUniforms(const content::Character& character) {
    shared::CharacterUniforms uniforms{};
    std::ranges::transform(character.materials, uniforms.emissions, [](const content::CharacterMaterial& material) {
        return vec4(material.emission, material.emissionLayer ? static_cast<float>(*material.emissionLayer) : -1.0F);
    });
    for (const vec4 emission : uniforms.emissions) {
        uniforms.brightestEmission = std::max({uniforms.brightestEmission, emission.r, emission.g, emission.b});
    }
    uniforms.meanEmission = meanEmission(character);
    return uniforms;
}

shared::BindPoseVertex packVertex(const content::Character& character, const content::CharacterVertex& vertex) {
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
                            (material.cutout ? shared::kMaterialCutout : 0U) |
                            vertex.material << shared::kMaterialIndexShift,
            .uv = vertex.uv,
            .tangent = {glm::packSnorm2x16({vertex.tangent.x, vertex.tangent.y}),
                        glm::packSnorm2x16({vertex.tangent.z, vertex.tangent.w})},
            .weights = {strong, weak},
            .materialColor = {glm::packHalf2x16({material.color.r, material.color.g}),
                              glm::packHalf2x16({material.color.b, material.roughness})}};
}

gpu::VertexStream wordStream(bool perInstance) {
    constexpr VkFormat kWords = VK_FORMAT_R32G32B32A32_UINT;
    return {sizeof(shared::BindPoseVertex), perInstance, {{kWords, 0}, {kWords, 16}, {kWords, 32}, {kWords, 48}}};
}

CharacterModel::CharacterModel(gpu::Device& device, const content::Character& character)
    : uniforms_(emissionUniforms(character)), constants_(modelConstants(character)),
      doubleSided_(std::ranges::any_of(character.materials, &content::CharacterMaterial::doubleSided)),
      maps_(device, character), clusters_(device, character) {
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
    uniforms_.quirkMarginRow = character.mostFrames();
    uniforms_.height = character.height;
    uniforms_.strike = character.strike.value_or(vec4(-1.0F));
    uniforms_.displacementScale = character.displacement.empty() ? 0.0F : character.displacementScale;
    uniforms_.relief = measureRelief(character);

    // Skins already differ in hue.
    constexpr float kHueShareWithSkins = 0.4F;
    constexpr float kHueShareAlone = 0.7F;
    uniforms_.sizeVariation = character.variety.size;
    uniforms_.buildVariation = character.variety.build;
    uniforms_.tintVariation = character.variety.tint;
    uniforms_.hueShare = character.skinCount > 1 ? kHueShareWithSkins : kHueShareAlone;

    uniforms_.skinCount = std::min(character.skinCount, shared::kMaxSkins);
    for (std::uint32_t skin = 0; skin < uniforms_.skinCount; ++skin) {
        const glm::mat3x4 fit = fitSkin(character, skin);
        uniforms_.skins[skin] = {{fit[0], fit[1], fit[2]}, vec4(meanAlbedo(character, skin), 1.0F)};
    }
}

void CharacterModel::uploadMeshes(gpu::Device& device, const content::Character& character) {
    std::vector<shared::BindPoseVertex> vertices;
    Box uvs;
    for (const content::CharacterVertex& vertex : character.vertices) {
        vertices.push_back(packVertex(character, vertex));
        uvs.include(vec3(vertex.uv, 0.0F));
    }
    vertices_ = gpu::uploadBuffer(device, "character vertices", gpu::bytesOf(vertices));
    vertexTable_ = gpu::uploadTable(device, "character vertex table", gpu::bytesOf(vertices));
    uniforms_.uvMin = uvs.min;
    uniforms_.uvSize = glm::max(vec2(uvs.size()), 1e-6F);
    uniforms_.vertexCount = character.cageVertexCount;
    uniforms_.patchCount = count32(character.indices) / 3;
    const std::vector<shared::ShadingTriangle> triangles =
        buildShadingTriangles(character, uniforms_.uvMin, uniforms_.uvSize);
    shadingTriangles_ = gpu::uploadTable(device, "shading triangles", gpu::bytesOf(triangles));
    morphs_ = gpu::uploadTable(device, "morph offsets", gpu::bytesOf(buildMorphTable(character)));
    uniforms_.firstTriangleMorphs = count32(character.vertices);

    std::vector<std::uint32_t> indices;
    const auto append = [&](std::uint32_t lod, std::span<const std::uint32_t> mesh) {
        meshes_[lod] = {.firstIndex = count32(indices), .indexCount = count32(mesh)};
        indices.insert(indices.end(), mesh.begin(), mesh.end());
    };
    append(shared::kLodMid, character.indices);
    meshes_[shared::kLodNear] = meshes_[shared::kLodMid];
    for (std::uint32_t lod = shared::kLodFar; lod < shared::kMeshLodCount; ++lod) {
        const content::CharacterLod& far = character.farLods.at(lod - shared::kLodFar);
        append(lod, far.indices);
        const bool isCage = far.indices.size() >= character.indices.size();
        errors_[lod] = isCage ? std::numeric_limits<float>::max() : far.error;
    }
    append(shared::kLodImpostor, std::array{0U, 2U, 1U, 1U, 2U, 3U});
    indices_ = gpu::uploadBuffer(device, "character indices", gpu::bytesOf(indices));
}

gpu::ImageSpec CharacterModel::clipsSpec(const content::Character& character) {
    return {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
            .size = {std::max(3 * character.boneCount + morphTexelsOf(character), 3 * count32(character.quirks)),
                     character.mostFrames()},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT,
            .layers = count32(character.clips) + 1};
}

void CharacterModel::uploadClips(gpu::Device& device, const content::Character& character) {
    const std::uint32_t frames = character.mostFrames();
    uniforms_.morphTexels = morphTexelsOf(character);
    const std::uint32_t width = clipsSpec(character).size.x;
    std::vector<float> texels;
    for (const content::BakedClip& clip : character.clips) {
        for (std::uint32_t frame = 0; frame < frames; ++frame) {
            const content::FramePose pose =
                content::poseOfFrame(character.morphs, clip, std::min(frame, clip.frameCount - 1));
            const std::size_t end = texels.size() + 4 * std::size_t{width};
            std::copy_n(&pose.bones.front()[0].x, 12 * pose.bones.size(), std::back_inserter(texels));
            std::ranges::copy(pose.morphWeights, std::back_inserter(texels));
            texels.resize(end);
        }
    }
    for (const vec4 texel : rigLayerOf(character, {width, frames})) {
        std::copy_n(&texel.x, 4, std::back_inserter(texels));
    }
    clips_ = gpu::uploadImage(device, "character clips", clipsSpec(character), gpu::bytesOf(texels));

    uniforms_.rigLayer = count32(character.clips);
    uniforms_.boneCount = character.boneCount;
    for (std::uint32_t action = 0; action < shared::kActionCount; ++action) {
        const content::BakedClip& clip = character.clips[character.actionClips[action]];
        uniforms_.actions[action] = {.loopsPerSecond = 1.0F / clip.seconds,
                                     .loopsPerMetre = clip.stride > 0.0F ? 1.0F / clip.stride : 0.0F,
                                     .layer = character.actionClips[action],
                                     .lastFrame = clip.frameCount - 1};
    }
}

void CharacterModel::addImpostors(std::span<const ImpostorClip> clips, float error) {
    errors_[shared::kLodImpostor] = error;
    for (shared::ActionClip& action : uniforms_.actions) {
        const ImpostorClip& clip = clips[action.layer];
        action.firstImpostorFrame = clip.firstFrame;
        action.impostorFrameCount = clip.frameCount;
        action.radius = std::max(action.radius, clip.radius);
        uniforms_.radius = std::max(uniforms_.radius, clip.radiusOfAll);
    }
}

gpu::Bindings CharacterModel::bindings(gpu::Commands& commands, const Settings& settings,
                                       std::uint32_t agentCount) const {
    shared::CharacterUniforms uniforms = uniforms_;
    uniforms.agentCount = agentCount;
    return {commands.stage(gpu::bytesOf(uniforms)),
            gpu::storage(vertexTable_),
            gpu::storage(clips_),
            maps_.colors(settings),
            maps_.details(settings),
            maps_.displacement(settings),
            gpu::storage(clusters_.spheres()),
            gpu::storage(clusters_.steps()),
            gpu::storage(shadingTriangles_),
            gpu::storage(morphs_)};
}

} // namespace froblins::render
