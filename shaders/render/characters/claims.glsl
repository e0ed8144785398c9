// A claim is what a character asks of the frame. Comparing its rank with each quota's cut-off settles what it gets.
#ifndef FROBLINS_CLAIMS_GLSL
#define FROBLINS_CLAIMS_GLSL

#include "shaders/render/characters/uniforms.glsl"

layout(binding = kBindClaims) buffer Claims {
    uint packedClaims[];
};

layout(binding = kBindQuotas) buffer Quotas {
    uint cutOffs[kQuotaCount]; // ranks below this get a place
    uint demand[];             // claims for each quota and rank
};

struct Claim {
    uint tier;
    bool inFrustum;
    uint cascades; // a bit for each that it casts into
    uint distanceRank;
};

const float kNearestRanked = 0.25;

uint distanceRank(float range) {
    return min(uint(max(32.0 * log2(range / kNearestRanked), 0.0)), kDistanceRanks - 1u);
}

uint packClaim(Claim claim) {
    return claim.tier | (claim.inFrustum ? 8u : 0u) | claim.cascades << 4u | claim.distanceRank << 8u;
}

Claim unpackClaim(uint bits) {
    return Claim(bits & 7u, (bits & 8u) != 0u, (bits >> 4u) & 15u, bits >> 8u);
}

bool castsAsMesh(Claim claim) {
    uint meshCascades = 0u;
    for (uint cascade = 0u; cascade < kMaxCascades; ++cascade) {
        meshCascades |= crowd.cascades[cascade].tier < kMeshTierCount ? 1u << cascade : 0u;
    }
    return (claim.cascades & meshCascades) != 0u;
}

// kRankCount if it does not want the quota. Those outside the frustum rank last, so that turning culling off takes
// nothing from those inside.
uint rankFor(uint quota, Claim claim) {
    uint viewRank = claim.distanceRank + (claim.inFrustum ? 0u : kDistanceRanks);
    switch (quota) {
    case kQuotaNear:
        return claim.tier == kTierNear ? viewRank : kRankCount;
    case kQuotaCage:
        return claim.tier <= kTierMid ? viewRank : kRankCount;
    case kQuotaPose:
        return castsAsMesh(claim) ? claim.distanceRank : claim.tier < kMeshTierCount ? viewRank : kRankCount;
    case kQuotaImpostor:
        return claim.tier <= kTierImpostor ? viewRank : kRankCount;
    default:
        return claim.cascades != 0u ? claim.distanceRank : kRankCount;
    }
}

bool isGranted(uint quota, Claim claim) {
    return rankFor(quota, claim) < cutOffs[quota];
}

uint grantedTier(Claim claim) {
    uint tier = claim.tier;
    if (tier == kTierNear && !isGranted(kQuotaNear, claim)) {
        tier = kTierMid;
    }
    if (tier <= kTierMid && !isGranted(kQuotaCage, claim)) {
        tier = kTierFar;
    }
    if (tier < kMeshTierCount && !isGranted(kQuotaPose, claim)) {
        tier = kTierImpostor;
    }
    return tier == kTierImpostor && !isGranted(kQuotaImpostor, claim) ? kTierSpeck : tier;
}

#endif
