#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation an agent: tests its sphere against the Hi-Z pyramid, and lists it with its tier if any may show.

#include "shaders/render/characters/claims.glsl"
#include "shaders/render/characters/hi_z.h"
#include "shaders/render/characters/individual.glsl"
#include "shaders/render/characters/lists.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindHiZ) uniform sampler2D hiZ;

const bool kCullsOccluded = kVariant != 0u;

// Of the radius that holds every clip: an impostor is drawn nearer than it stands, by less than this.
const float kDepthMargin = 0.5;
// Points, lines and filtered impostors can light a pixel beyond the exact outline.
const float kPixelMargin = 1.5;
const int kMaxCellsAcross = 4;

// The slopes of the two tangents from the eye to a circle at (across, ahead).
vec2 tangentSlopes(float across, float ahead, float radius) {
    float reach = sqrt(across * across + ahead * ahead - radius * radius);
    return vec2((across * reach - ahead * radius) / (ahead * reach + across * radius),
                (across * reach + ahead * radius) / (ahead * reach - across * radius));
}

// Much tighter than the sphere for every clip, which must reach a raised pickaxe.
vec4 actionSphere(Agent agent) {
    ActionClip clip = crowd.actions[actionOf(agent)];
    vec2 sphere = blendOf(agent) < 1.0 ? vec2(crowd.centreHeight, crowd.radius) : vec2(clip.centreHeight, clip.radius);
    return vec4(positionOf(agent), 0.0) + scaleOf(agent) * vec4(0.0, sphere.x, 0.0, sphere.y);
}

bool isOccluded(vec4 sphere) {
    vec3 centre = (crowd.viewFromWorld * vec4(sphere.xyz, 1.0)).xyz * vec3(1.0, -1.0, -1.0);
    float nearest = centre.z - sphere.w - kDepthMargin * crowd.radius;
    if (nearest <= crowd.nearDistance) {
        return false;
    }
    vec2 x = tangentSlopes(centre.x, centre.z, sphere.w) * crowd.pixelsPerMetre;
    vec2 y = tangentSlopes(centre.y, centre.z, sphere.w) * crowd.pixelsPerMetre;
    vec2 middle = 0.5 * crowd.targetSize;
    ivec2 low = ivec2(clamp(middle + vec2(x[0], y[0]) - kPixelMargin, vec2(0.0), crowd.targetSize - 1.0));
    ivec2 high = ivec2(clamp(middle + vec2(x[1], y[1]) + kPixelMargin, vec2(0.0), crowd.targetSize - 1.0));

    int extent = max(high.x - low.x, high.y - low.y) / (kHiZCellPixels * (kMaxCellsAcross - 1));
    int level = min(findMSB(extent) + 1, textureQueryLevels(hiZ) - 1);
    low >>= kHiZCellShift + level;
    high >>= kHiZCellShift + level;

    float depth = crowd.nearDistance / nearest;
    for (ivec2 cell = low; cell.y <= high.y;) {
        if (texelFetch(hiZ, cell, level).x <= depth) {
            return false;
        }
        cell = cell.x < high.x ? cell + ivec2(1, 0) : ivec2(low.x, cell.y + 1);
    }
    return true;
}

uint impostorList(Claim claim) {
    const uint kRanksPerBand = 8u;
    uint nearest = distanceRank(crowd.height * crowd.pixelsPerMetre / crowd.tiers[kMeshTierCount - 1u].minPixels);
    return kListImpostors + min((max(claim.distanceRank, nearest) - nearest) / kRanksPerBand, kImpostorBands - 1u);
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= crowd.agentCount) {
        return;
    }
    Claim claim = unpackClaim(packedClaims[index]);
    uint tier = grantedTier(claim);
    if (tier == kTierNone || (kCullsOccluded && isOccluded(actionSphere(fetchAgent(index))))) {
        return;
    }
    addToList(tier == kTierImpostor ? impostorList(claim) : tier == kTierSpeck ? kListSpecks : tier, index);
    if (tier != kTierNear && tier < kMeshTierCount && !castsAsMesh(claim)) {
        addToList(kListPosedLate, index);
    }
}
