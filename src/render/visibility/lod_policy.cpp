#include "render/visibility/lod_policy.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::uint32_t kMaxNearVertices = 1U << 19U;
constexpr std::uint32_t kMaxNearPatches = 1U << 20U; // keeps their count of triangles within 32 bits
constexpr std::uint32_t kMaxPosedBones = 1U << 20U;

/// A LOD may stray from the cage by kErrorPixels on a character who is kErrorHeight pixels tall, at a `lodDetail` of 1.
/// The allowance falls with the root of the height, since large characters are few, and are the ones that are looked
/// at.
constexpr float kErrorPixels = 0.88F;
constexpr float kErrorHeight = 40.0F;

/// Relief shows from this height in the finished picture, at a `lodDetail` of 1. Whoever fills kNearShare of that
/// picture's height is near too, whatever the detail.
constexpr float kNearPixels = 220.0F;
constexpr float kNearShare = 0.26F;

constexpr float kImpostorPixels = 1.6F;

/// A caster may stray by this many texels. The first cascade's shadows are seen from close by.
constexpr std::array<float, kMaxCascades> kCasterErrorTexels = {2.0F, 3.0F, 3.0F};
constexpr float kLeastCasterTexels = 1.5F;

/// In the first cascade, a caster this tall is a mesh: a flat one would shade the sides of whoever stands close.
constexpr float kLeastMeshCasterTexels = 16.0F;

/// What `lod=far` draws: the mesh of about 900 triangles.
constexpr std::uint32_t kForcedFarLod = kLodFar + 1;

std::uint32_t forcedLod(LodMode mode) {
    switch (mode) {
    case LodMode::Near:
        return kLodNear;
    case LodMode::Mid:
        return kLodMid;
    case LodMode::Far:
        return kForcedFarLod;
    case LodMode::Impostor:
        return kLodImpostor;
    default:
        return kLodNone;
    }
}

/// The height in pixels up to which an error of this share of the height is allowed.
float tallestFor(float errorShare) {
    return kErrorHeight * std::pow(kErrorPixels / (kErrorHeight * std::max(errorShare, 1e-9F)), 2.0F / 3.0F);
}

/// A LOD is needed from the height at which every cheaper one strays too far. So one that strays further than a cheaper
/// one is never used.
LodThresholds thresholdsFor(const CharacterModel& model, const Settings& settings, float targetHeight) {
    std::array<float, 8> pixels{};
    const float near = std::min(settings.renderScale * kNearPixels / settings.lodDetail, kNearShare * targetHeight);
    float cheaper = 0.0F;
    for (std::uint32_t lod = kLodImpostor; lod > kLodMid; --lod) {
        // Upscaling makes coarse triangles visible, so meshes go by their error in the finished picture.
        const float scale = lod == kLodImpostor ? 1.0F : settings.renderScale;
        cheaper =
            std::max(cheaper, scale * tallestFor(model.errorOf(lod) / model.uniforms().height) / settings.lodDetail);
        pixels[lod - 1] = std::min(cheaper, near);
    }
    pixels[kLodNear] = near;
    pixels[kLodImpostor] = std::min(pixels[kLodImpostor - 1], kImpostorPixels);
    return std::bit_cast<LodThresholds>(pixels);
}

std::uint32_t casterLod(const CharacterModel& model, std::uint32_t cascade, float metresPerTexel) {
    const bool needsMesh = cascade == 0 && model.uniforms().height >= kLeastMeshCasterTexels * metresPerTexel;
    std::uint32_t lod = needsMesh ? kMeshLodCount - 1 : kLodImpostor;
    while (lod > kLodMid && model.errorOf(lod) > kCasterErrorTexels.at(cascade) * metresPerTexel) {
        --lod;
    }
    return model.uniforms().height < kLeastCasterTexels * metresPerTexel ? kLodNone : lod;
}

} // namespace

PoolCapacities PoolCapacities::forCrowd(std::uint32_t agentCount) const {
    const uvec4 sizes = glm::min(uvec4(near, palettes, impostors, impostorCasters), std::max(agentCount, 1U));
    return {sizes[0], sizes[1], sizes[2], sizes[3]};
}

PoolCapacities poolCapacitiesFor(const CharacterUniforms& character, std::uint32_t maxImageSide) {
    const bool hasShortIndices = character.vertexCount <= 0x10000; // as PatchCorner holds them
    return {.near = std::min({hasShortIndices ? kMostNearCharacters : 0, kMaxNearVertices / character.vertexCount,
                              kMaxNearPatches / character.patchCount}),
            .palettes = std::min({kMostMeshCharacters, kMaxPosedBones / character.boneCount, maxImageSide})};
}

LodPolicy planLods(const CharacterContext& context, const PoolCapacities& capacities, std::uint32_t maxNearCharacters) {
    const Settings& settings = context.settings;
    const CharacterUniforms& character = context.model.uniforms();
    LodPolicy policy{.thresholds = thresholdsFor(context.model, settings, context.uniforms.targetSize.y),
                     .casterLods = uvec4(kLodNone),
                     .forcedLod = forcedLod(settings.lod),
                     .cullsToFrustum = settings.culling != Culling::Off};
    for (std::uint32_t cascade = 0; cascade < context.uniforms.cascadeCount; ++cascade) {
        policy.casterLods[static_cast<int>(cascade)] =
            casterLod(context.model, cascade, context.uniforms.shadowViews[cascade].metresPerTexel);
    }
    const std::uint32_t near = std::min(capacities.near, maxNearCharacters);
    // Unless everyone is forced there, the mid LOD gets a triangle budget of its own.
    const std::uint32_t mid =
        settings.lod == LodMode::Mid ? capacities.palettes : settings.triangleBudget / character.patchCount;
    policy.poolSizes[kPoolNear].x = near;
    policy.poolSizes[kPoolCage].x = near + mid;
    policy.poolSizes[kPoolPalette].x = capacities.palettes;
    policy.poolSizes[kPoolImpostor].x = capacities.impostors;
    policy.poolSizes[kPoolImpostorCaster].x = capacities.impostorCasters;
    return policy;
}

bool castsInCompute(const CharacterContext& context, const LodPolicy& policy, std::uint32_t cascade) {
    const std::uint32_t lod = policy.casterLods[static_cast<int>(cascade)];
    return context.isHybrid && lod < kMeshLodCount &&
           (1.0F + context.model.uniforms().sizeVariation) *
                   context.model.clusters().mesh(lod).edges.rasterMetres(context.rasterLimits.characterEdge) <=
               context.uniforms.shadowViews[cascade].leastMetresPerTexel;
}

} // namespace froblins::render
