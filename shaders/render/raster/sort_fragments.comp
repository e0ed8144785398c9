#version 460
#extension GL_GOOGLE_include_directive : require
// A counting sort of a mixed crowd's fragments by their kind of character, so that each kind is shaded with its own
// maps. It runs twice: to count, and then to scatter. An invocation takes a run of fragments, which are mostly of one
// kind and then share one atomic. Their order within a kind changes no result.
//
// Reads:  the characters' queue, the visibility buffer, and where each kind's instances start.
// Writes: the kinds' counts; or their queues.

#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/raster/queued_fragments.glsl"
#include "shaders/render/raster/raster.h"

layout(constant_id = kIdKindCount) const uint kKindCount = 2u;
layout(constant_id = kIdScattersFragments) const bool kScatters = false;
layout(binding = 0) uniform usamplerBuffer visibilityTexels;
layout(binding = 1) buffer WorkBlock {
    ShadingWork work;
};
layout(binding = 2) uniform usamplerBuffer fragments; // four to a texel
layout(binding = 3) uniform KindBlock {
    KindCutoffs kinds[kMaxKinds];
};
layout(binding = 4) writeonly buffer Sorted {
    uint sorted[];
};

// Its instance, and whether it is on a patch.
uvec2 instanceOf(uint word) {
    uvec2 surface = loadSample(visibilityTexels, sampleIndexOfFragment(word));
    uint id = surfaceId(surface, 2u * coordinateBitsOf(surfaceKind(surface)));
    return uvec2(instanceOfId(id, frame.triangleBits), surfaceKind(surface) == kSurfacePatch);
}

uvec4 kindsOf(uvec4 words) {
    uvec2 a = instanceOf(words.x);
    uvec2 b = instanceOf(words.y);
    uvec2 c = instanceOf(words.z);
    uvec2 d = instanceOf(words.w);
    uvec4 found = uvec4(0u);
    for (uint kind = 1u; kind < kKindCount; ++kind) {
        uvec4 firsts = mix(uvec4(kinds[kind].pools[kPoolPalette].firstPlace),
                           uvec4(kinds[kind].pools[kPoolNear].firstPlace), bvec4(a.y, b.y, c.y, d.y));
        found += uvec4(greaterThanEqual(uvec4(a.x, b.x, c.x, d.x), firsts));
    }
    return found;
}

uint oneOfEight(uvec4 low, uvec4 high, int index) {
    uvec4 four = index < 4 ? low : high;
    uvec2 pair = (index & 2) == 0 ? four.xy : four.zw;
    return (index & 1) == 0 ? pair.x : pair.y;
}

void main() {
    uint count = work.queues[kQueueCharacters].count;
    uint first = kFragmentsPerRun * interleavedInvocation();
    int texel = int(min(first, count - 1u) / 4u);
    bvec4 hasLow = lessThan(first + uvec4(0u, 1u, 2u, 3u), uvec4(count));
    bvec4 hasHigh = lessThan(first + uvec4(4u, 5u, 6u, 7u), uvec4(count));
    const uvec4 kHarmless = uvec4(1u); // the picture's first sample
    uvec4 low = mix(kHarmless, texelFetch(fragments, texel), hasLow);
    uvec4 high = mix(kHarmless, texelFetch(fragments, texel + int(hasHigh.x)), hasHigh);
    uvec4 lowKinds = kindsOf(low);
    uvec4 highKinds = kindsOf(high);

    for (uint left = bitsOf(hasLow) | bitsOf(hasHigh) << 4u; left != 0u;) {
        uint kind = oneOfEight(lowKinds, highKinds, findLSB(left));
        uint alike = left & (bitsOf(equal(lowKinds, uvec4(kind))) | bitsOf(equal(highKinds, uvec4(kind))) << 4u);
        left &= ~alike;
        if (!kScatters) {
            atomicAdd(work.queues[kQueueKinds + kind].count, bitCount(alike));
            continue;
        }
        uint place =
            work.queues[kQueueKinds + kind].first + atomicAdd(work.queues[kQueueKinds + kind].sorted, bitCount(alike));
        for (; alike != 0u; alike &= alike - 1u) {
            sorted[place++] = oneOfEight(low, high, findLSB(alike));
        }
    }
}
