#include "render/visibility/lod_policy.hpp"

#include <algorithm>

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::uint32_t kMaxNear = 128;
constexpr std::uint32_t kMaxNearVertices = 1U << 19U;
constexpr std::uint32_t kMaxNearPatches = 1U << 20U; // keeps their count of triangles within 32 bits
constexpr std::uint32_t kMaxPalettes = 8192;
constexpr std::uint32_t kMaxPosedBones = 1U << 20U;

/// The height in pixels from which each mesh LOD is used, at a `lodDetail` of 1.
constexpr std::array<float, kMeshLodCount> kMeshPixels = {240.0F, 160.0F, 80.0F, 50.0F, 44.0F};
constexpr float kImpostorPixels = 1.6F;
/// Whoever fills this share of the picture's height is near, however small the picture.
constexpr float kNearShare = 0.55F;

/// The same for shadow casters, in texels, from near to impostors. Smaller characters cast nothing.
constexpr std::array<float, kLodPoint> kCasterTexels = {kInfinity, 500.0F, 200.0F, 100.0F, 55.0F, 1.5F};

std::uint32_t forcedLod(LodMode mode) {
    switch (mode) {
    case LodMode::Near:
        return kLodNear;
    case LodMode::Mid:
        return kLodMid;
    case LodMode::Far:
        return kLodFar;
    case LodMode::Impostor:
        return kLodImpostor;
    default:
        return kLodNone;
    }
}

LodThresholds thresholdsFor(const Settings& settings, float targetHeight) {
    std::array<float, 8> pixels{};
    float finer = kNearShare * targetHeight;
    for (std::uint32_t lod = 0; lod < kMeshLodCount; ++lod) {
        // Upscaling makes coarse triangles visible, so the far meshes go by their size in the finished picture.
        const float scale = lod >= kLodFar ? settings.renderScale : 1.0F;
        finer = std::min(finer, std::max(scale * kMeshPixels[lod], kMeshPixels.back()) / settings.lodDetail);
        pixels[lod] = finer;
    }
    pixels[kLodImpostor] = std::min(finer, kImpostorPixels);
    return std::bit_cast<LodThresholds>(pixels);
}

std::uint32_t casterLod(float texelsTall) {
    const auto lod = std::ranges::count_if(kCasterTexels, [&](float least) { return texelsTall < least; });
    return lod == kLodPoint ? kLodNone : static_cast<std::uint32_t>(lod);
}

} // namespace

PoolCapacities poolCapacitiesFor(const CharacterUniforms& character, std::uint32_t maxImageSide) {
    const bool hasShortIndices = character.vertexCount <= 0x10000; // as PatchCorner holds them
    return {.near = std::min({hasShortIndices ? kMaxNear : 0, kMaxNearVertices / character.vertexCount,
                              kMaxNearPatches / character.patchCount}),
            .palettes = std::min({kMaxPalettes, kMaxPosedBones / character.boneCount, maxImageSide})};
}

LodPolicy planLods(const CharacterContext& context, const PoolCapacities& capacities, std::uint32_t maxNearCharacters) {
    const Settings& settings = context.settings;
    const CharacterUniforms& character = context.model.uniforms();
    LodPolicy policy{.thresholds = thresholdsFor(settings, context.uniforms.targetSize.y),
                     .casterLods = uvec4(kLodNone),
                     .forcedLod = forcedLod(settings.lod),
                     .cullsToFrustum = settings.culling != Culling::Off};
    for (std::uint32_t cascade = 0; cascade < context.uniforms.cascadeCount; ++cascade) {
        policy.casterLods[static_cast<int>(cascade)] =
            casterLod(character.height / context.uniforms.shadowViews[cascade].metresPerTexel);
    }
    const std::uint32_t near = std::min({capacities.near, context.frame.agentCount, maxNearCharacters});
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

} // namespace froblins::render
