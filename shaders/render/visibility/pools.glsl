// The LOD that a character gets once the pools have been shared out.
#include "shaders/render/visibility/character_visibility.glsl"
#include "shaders/render/visibility/pool_cutoffs.glsl"

bool isInPool(uint pool, Visibility seen) {
    return bucketIn(pool, seen) < cutoffs[pool].bucket;
}

uint grantedLod(Visibility seen) {
    uint lod = seen.wantedLod;
    if (lod == kLodNear && !isInPool(kPoolNear, seen)) {
        lod = kLodMid;
    }
    if (lod <= kLodMid && !isInPool(kPoolCage, seen)) {
        lod = kLodFar;
    }
    if (lod < kMeshLodCount && !isInPool(kPoolPalette, seen)) {
        lod = kLodImpostor;
    }
    return lod == kLodImpostor && !isInPool(kPoolImpostor, seen) ? kLodPoint : lod;
}
