// What frustum culling finds out about each character, and which pools that makes it ask for. Every shader that
// includes this takes the policy as binding 0 and the table of results as binding 1.
#ifndef FROBLINS_CHARACTER_VISIBILITY_GLSL
#define FROBLINS_CHARACTER_VISIBILITY_GLSL

#include "shaders/render/visibility/visibility.h"

layout(binding = 0) uniform PolicyBlock {
    LodPolicy policy;
};
layout(binding = 1, r32ui) uniform uimage2D visibilities; // in the order of the agents

struct Visibility {
    uint wantedLod; // kLodNone if it is not drawn for the camera
    bool inFrustum;
    uint cascades; // a bit for each that it casts into
    uint distanceBucket;
};

void storeVisibility(uint index, Visibility seen) {
    uint bits = seen.wantedLod | (seen.inFrustum ? 16u : 0u) | seen.cascades << 5u | seen.distanceBucket << 8u;
    imageStore(visibilities, tableTexel(index), uvec4(bits));
}

Visibility loadVisibility(uint index) {
    uint bits = imageLoad(visibilities, tableTexel(index)).x;
    return Visibility(bits & 15u, (bits & 16u) != 0u, (bits >> 5u) & 7u, bits >> 8u);
}

const float kNearestRange = 0.25; // metres

uint distanceBucket(float range) {
    return min(uint(max(32.0 * log2(range / kNearestRange), 0.0)), kDistanceBuckets - 1u);
}

// A bit for each cascade whose casters have a LOD before `lod`.
uint cascadesFinerThan(uint lod) {
    uvec4 bits = uvec4(lessThan(policy.casterLods, uvec4(lod))) << uvec4(0u, 1u, 2u, 3u);
    return bits.x | bits.y | bits.z | bits.w;
}

bool castsAsMesh(Visibility seen) {
    return (seen.cascades & cascadesFinerThan(kMeshLodCount)) != 0u;
}

// Its place in a pool's histogram, or kHistogramBuckets if it does not ask for that pool. Those outside the frustum
// come last, so that turning culling off takes nothing from those inside.
uint bucketIn(uint pool, Visibility seen) {
    const uint kNone = kHistogramBuckets;
    uint inView = seen.distanceBucket + (seen.inFrustum ? 0u : kDistanceBuckets);
    switch (pool) {
    case kPoolNear:
        return seen.wantedLod == kLodNear ? inView : kNone;
    case kPoolCage:
        return seen.wantedLod <= kLodMid ? inView : kNone;
    case kPoolPalette:
        return castsAsMesh(seen) ? seen.distanceBucket : seen.wantedLod < kMeshLodCount ? inView : kNone;
    case kPoolImpostor:
        return seen.wantedLod <= kLodImpostor ? inView : kNone;
    default:
        return seen.cascades != 0u ? seen.distanceBucket : kNone;
    }
}

#endif
