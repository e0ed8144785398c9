#include "render/characters/frame_plan.hpp"

#include <algorithm>

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::uint32_t kMaxNear = 128;
constexpr std::uint32_t kMaxNearVertices = 1U << 19U;
constexpr std::uint32_t kMaxNearPatches = 1U << 20U; // keeps their count of triangles within 32 bits
constexpr std::uint32_t kMaxPoses = 8192;
constexpr std::uint32_t kMaxPosedBones = 1U << 20U;

/// The height in pixels from which each mesh tier is used, at a `lodDetail` of 1.
constexpr std::array<float, kMeshTierCount> kTierPixels = {240.0F, 160.0F, 80.0F, 50.0F, 44.0F};
constexpr float kImpostorPixels = 1.6F;
/// Whoever fills this share of the picture's height is near, however small the picture.
constexpr float kNearShare = 0.55F;

/// The same for shadows, in texels, from the mid tier to impostors. Smaller characters cast nothing.
constexpr std::array<float, kTierSpeck> kCasterTexels = {kInfinity, 500.0F, 200.0F, 100.0F, 55.0F, 1.5F};

/// Under a triangle budget, the near tier holds only as many as can each have this many times their cage.
constexpr std::uint32_t kLeastAmplification = 3;

std::uint32_t forcedTier(LodMode lod) {
    switch (lod) {
    case LodMode::Near:
        return kTierNear;
    case LodMode::Mid:
        return kTierMid;
    case LodMode::Far:
        return kTierFar;
    case LodMode::Impostor:
        return kTierImpostor;
    default:
        return kTierNone;
    }
}

void planTiers(CharacterUniforms& uniforms, const Settings& settings) {
    float finer = kNearShare * uniforms.targetSize.y;
    for (std::uint32_t tier = 0; tier < kMeshTierCount; ++tier) {
        // A coarse mesh's facets survive being scaled up, so the far chain goes by its size in the finished picture.
        const float scale = tier >= kTierFar ? settings.renderScale : 1.0F;
        finer = std::min(finer, std::max(scale * kTierPixels[tier], kTierPixels.back()) / settings.lodDetail);
        uniforms.tiers[tier].minPixels = finer;
    }
    uniforms.tiers[kTierImpostor].minPixels = std::min(finer, kImpostorPixels);
    uniforms.forcedTier = forcedTier(settings.lod);
}

std::uint32_t nearQuota(const CharacterUniforms& uniforms, const Capacities& capacities, const Settings& settings) {
    std::uint32_t quota = std::min(capacities.near, uniforms.agentCount);
    if (settings.tess == TessMode::Adaptive || settings.tess == TessMode::Instanced) {
        const std::uint32_t cages = settings.triangleBudget / uniforms.patchCount;
        const std::uint32_t amplified = std::max(cages / kLeastAmplification, std::min(cages, 1U));
        quota = std::min(quota, settings.lod == LodMode::Near ? cages : amplified);
    }
    return quota;
}

/// Unless everyone is forced there, the mid tier gets a triangle budget of its own.
std::uint32_t midQuota(const CharacterUniforms& uniforms, const Capacities& capacities, const Settings& settings) {
    return settings.lod == LodMode::Mid ? capacities.poses : settings.triangleBudget / uniforms.patchCount;
}

CascadeInfo planCascade(const CharacterUniforms& uniforms, const ShadowCascade& cascade) {
    const mat3 rows = glm::transpose(mat3(cascade.clipFromWorld));
    const float texels = texelsTall(uniforms, cascade);
    std::uint32_t tier = kTierMid;
    while (tier < kTierImpostor && texels < kCasterTexels[tier]) {
        ++tier;
    }
    return {.clipFromWorld = cascade.clipFromWorld,
            .clipPerMetre = {glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2])},
            .tier = texels < kCasterTexels[kTierImpostor] ? kTierNone : tier};
}

} // namespace

Capacities capacitiesFor(const CharacterUniforms& character, std::uint32_t maxImageSide) {
    const std::uint32_t patches = divideRoundingUp(character.patchCount, kGroupSize) * kGroupSize;
    const bool hasShortIndices = character.vertexCount <= 0x10000; // as PatchCorner holds them
    return {.near = std::min(
                {hasShortIndices ? kMaxNear : 0, kMaxNearVertices / character.vertexCount, kMaxNearPatches / patches}),
            .poses = std::min({kMaxPoses, kMaxPosedBones / character.boneCount, maxImageSide})};
}

float texelsTall(const CharacterUniforms& uniforms, const ShadowCascade& cascade) {
    return uniforms.height / cascade.metresPerTexel;
}

CharacterUniforms planFrame(CharacterUniforms uniforms, const Capacities& capacities, const PassContext& context) {
    const Frame& frame = context.frame;
    const Camera& camera = context.camera;
    uniforms.viewFromWorld = camera.viewFromWorld;
    std::ranges::copy(frustumPlanes(camera.clipFromWorld), uniforms.frustum);
    uniforms.targetSize = camera.size;
    uniforms.nearDistance = camera.nearDistance;
    uniforms.pixelsPerMetre = camera.pixelsPerMetre;
    uniforms.cullsToFrustum = frame.settings.culling == Culling::Off ? 0 : 1;

    uniforms.agentCount = frame.agentCount;
    uniforms.seconds = static_cast<float>(frame.seconds);
    uniforms.stepsBehind = 1.0F - frame.stepFraction;
    uniforms.forcedAction = frame.pose ? frame.pose->action : kActionCount;
    uniforms.forcedSeconds = frame.pose ? frame.pose->seconds : 0.0F;

    planTiers(uniforms, frame.settings);
    for (std::uint32_t i = 0; i < kMaxCascades; ++i) {
        uniforms.cascades[i] =
            i < context.cascades.size() ? planCascade(uniforms, context.cascades[i]) : CascadeInfo{.tier = kTierNone};
    }
    uniforms.quotas[kQuotaNear].x = nearQuota(uniforms, capacities, frame.settings);
    uniforms.quotas[kQuotaCage].x = uniforms.quotas[kQuotaNear].x + midQuota(uniforms, capacities, frame.settings);
    uniforms.quotas[kQuotaPose].x = capacities.poses;
    uniforms.quotas[kQuotaImpostor].x = capacities.impostors;
    uniforms.quotas[kQuotaCaster].x = capacities.impostorCasters;
    return uniforms;
}

} // namespace froblins::render
