#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation an agent: tests its sphere against the frustum and the cascades, picks a tier by its height on
// screen, and counts its claim against the quotas.

#include "shaders/render/characters/claims.glsl"
#include "shaders/render/characters/individual.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindLastTiers) buffer LastTiers {
    uint lastTiers[]; // by id; kTierNone before the first sight
};

// Whether the sphere may touch the frustum anywhere along `sweep`.
bool meetsFrustum(vec4 sphere, vec3 sweep) {
    float deepest = 0.0;
    for (int side = 0; side < 5; ++side) {
        vec4 plane = crowd.frustum[side];
        deepest = min(deepest, dot(plane, vec4(sphere.xyz, 1.0)) + max(dot(plane.xyz, sweep), 0.0));
    }
    return deepest >= -sphere.w;
}

// A shadow matters if it can fall into view from a brink this many radii high. The wider sphere allows for filtering.
bool shadesView(vec4 sphere) {
    const float kHighestDrop = 6.0;
    float reach = kHighestDrop * sphere.w / max(kSunDirection.y, 0.02);
    return meetsFrustum(vec4(sphere.xyz, 1.2 * sphere.w), -reach * kSunDirection);
}

// No test faces the sun: a caster shades the cascade from any distance on that side.
uint cascadesOf(vec4 sphere) {
    uint mask = 0u;
    for (uint i = 0u; i < kMaxCascades; ++i) {
        vec3 centre = (crowd.cascades[i].clipFromWorld * vec4(sphere.xyz, 1.0)).xyz;
        vec3 reach = sphere.w * crowd.cascades[i].clipPerMetre;
        bool inside = all(lessThanEqual(abs(centre.xy), 1.0 + reach.xy)) && centre.z >= -reach.z;
        mask |= inside && crowd.cascades[i].tier != kTierNone ? 1u << i : 0u;
    }
    return mask;
}

uint tierForHeight(float pixels) {
    uint tier = 0u;
    for (uint finer = 0u; finer < kTierSpeck; ++finer) {
        tier += pixels < crowd.tiers[finer].minPixels ? 1u : 0u;
    }
    return tier;
}

uint pickTier(Agent agent, float range, bool inFrustum) {
    float pixels = scaleOf(agent) * crowd.height * crowd.pixelsPerMetre / range;
    uint tier = tierForHeight(pixels);
    if (crowd.forcedTier != kTierNone) {
        return crowd.forcedTier == kTierImpostor ? max(tier, kTierImpostor) : crowd.forcedTier;
    }
    if (inFrustum) {
        uint last = lastTiers[agent.id];
        if (last != kTierNone) {
            tier = clamp(last, tierForHeight(pixels * kLodHysteresis), tierForHeight(pixels / kLodHysteresis));
        }
        if (tier != last) {
            lastTiers[agent.id] = tier;
        }
    }
    return tier;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= crowd.agentCount) {
        return;
    }
    Agent agent = fetchAgent(index);
    vec4 sphere = boundingSphere(agent);
    float range = max(distance(sphere.xyz, frame.eye), kNearestRanked);

    Claim claim = Claim(kTierNone, false, 0u, distanceRank(range));
    if (!agentIsGone(agent)) {
        claim.inFrustum = meetsFrustum(sphere, vec3(0.0));
        claim.cascades = shadesView(sphere) ? cascadesOf(sphere) : 0u;
        if (claim.inFrustum || crowd.cullsToFrustum == 0u) {
            claim.tier = pickTier(agent, range, claim.inFrustum);
        }
    }
    packedClaims[index] = packClaim(claim);
    for (uint quota = 0u; quota < kQuotaCount; ++quota) {
        uint rank = rankFor(quota, claim);
        if (rank < kRankCount) {
            atomicAdd(demand[quota * kRankCount + rank], 1u);
        }
    }
}
