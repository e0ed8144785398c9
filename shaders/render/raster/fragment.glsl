// What the passes that shade the visibility buffer share: an invocation takes one fragment of a queue, finds its point
// in the world from its depth, and leaves its colour in place of its first sample. They are bindings 0 to 3.
#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/raster/queued_fragments.glsl"
#include "shaders/render/raster/raster.h"
#include "shaders/render/raster/shared_exponent.glsl"

layout(push_constant) uniform Push {
    uint queue;
};
layout(binding = 0) uniform usamplerBuffer visibilityTexels;
layout(binding = 1) writeonly buffer Samples { // the same buffer
    uvec2 shadedSamples[];
};
layout(binding = 2) readonly buffer WorkBlock {
    ShadingWork work;
};
layout(binding = 3) uniform usamplerBuffer fragments; // four to a texel

struct Fragment {
    uint firstSample; // its place in the buffer
    uint samples;     // a bit for each of the pixel's
    uvec2 surface;    // that the first of them sees
    vec3 ray;         // from the eye through that sample, one metre deep
    float metresDeep;
    bool isQueued; // the last workgroups run past the queue
};

// How the ray changes from one pixel to the next.
mat2x3 rayGradients() {
    mat3 worldFromView = transpose(mat3(frame.viewFromWorld));
    return mat2x3(worldFromView[0], -worldFromView[1]) / frame.pixelsPerMetre;
}

Fragment loadFragment() {
    uint count = work.queues[queue].count;
    uint place = work.queues[queue].first + min(interleavedInvocation(), count - 1u);
    uvec4 words = texelFetch(fragments, int(place / 4u));
    uvec2 pair = (place & 2u) == 0u ? words.xy : words.zw;
    uint word = (place & 1u) == 0u ? pair.x : pair.y;
    uint index = sampleIndexOfFragment(word);
    // The invocations past the queue's end must not decode its last sample, which may already hold a colour.
    const uvec2 kFirstSurface = uvec2(0u, kDepthBits);
    bool isQueued = interleavedInvocation() < count;
    uvec2 surface = loadSample(visibilityTexels, index);
    surface = isQueued ? surface : kFirstSurface;
    vec2 offCentre = vec2(ivec2(pixelOfFragment(word))) + 0.5 +
                     vec2(sampleOffset(firstSampleOfFragment(word))) / 256.0 - 0.5 * frame.targetSize;
    vec3 ray = rayGradients() * offCentre - transpose(mat3(frame.viewFromWorld))[2];
    return Fragment(index, word & 15u, surface, ray, frame.nearDistance / depthOf(surface), isQueued);
}

void storeFragment(Fragment fragment, vec3 color) {
    uvec2 bits = uvec2(packSharedExponent(color),
                       kSurfaceShaded << kKindShift | (fragment.surface.y & kDepthBits) | fragment.samples);
    if (fragment.isQueued) {
        shadedSamples[fragment.firstSample] = bits;
    }
}

// Rounding can put a point a little outside its triangle, so they are brought back.
vec3 barycentrics(vec2 at) {
    vec3 shares = max(vec3(1.0 - at.x - at.y, at), 0.0);
    return shares / (shares.x + shares.y + shares.z);
}

// A pixel's footprint on a slanted surface counts as stretched by at most the inverse of this.
const float kLeastCosine = 0.2;

// The graphics pipeline goes by the longer of a footprint's two sides, which is on average this share of its length.
const float kFootprintShare = 0.85;

// A float's bits are its logarithm, to within a twentieth of a mip level.
float roughLog2(float value) {
    return float(floatBitsToInt(value)) / float(1 << 23) - 126.957;
}

// The logarithm of its width, in the model's own units, which `scale` makes metres.
float logFootprintOf(Fragment fragment, vec3 normal, float scale) {
    float cosine = dot(normal, fragment.ray);
    float squaredCosine = max(cosine * cosine / max(dot(normal, normal), 1e-30), kLeastCosine * kLeastCosine);
    float width = kFootprintShare * fragment.metresDeep / (frame.pixelsPerMetre * scale);
    return 0.5 * roughLog2(width * width / squaredCosine);
}

float levelOf(float logFootprint, ivec3 mapSize) {
    return logFootprint + 0.5 * float(findMSB(mapSize.x) + findMSB(mapSize.y));
}
