// What the passes that shade the visibility buffer share: an invocation takes one fragment of a queue, finds its point
// in the world from its depth, and leaves its colour in place of its first sample. They are bindings 0 to 3.
#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/raster/raster.h"
#include "shaders/render/raster/shared_exponent.glsl"
#include "shaders/render/raster/surfaces.glsl"

layout(push_constant) uniform Push {
    uint capacity;
    uint patchCoordinateBits;
    uint idsPerCharacter;
};
layout(binding = 0) uniform usamplerBuffer visibilityTexels;
layout(binding = 1) writeonly buffer Samples { // the same buffer
    uvec2 shadedSamples[];
};
layout(binding = 2) readonly buffer WorkBlock {
    ShadingWork work;
};
layout(binding = 3) uniform usamplerBuffer fragments;

struct Fragment {
    uint firstSample; // its place in the buffer
    uint samples;     // a bit for each of the pixel's
    uvec2 surface;    // that the first of them sees
    vec2 onPatch;     // if that is a patch
    vec3 ray;         // from the eye, one metre deep
    float metresDeep;
};

// How the ray changes from one pixel to the next.
mat2x3 rayGradients() {
    mat3 worldFromView = transpose(mat3(frame.viewFromWorld));
    return mat2x3(worldFromView[0], -worldFromView[1]) / frame.pixelsPerMetre;
}

// It is shaded at the centre of those of its samples that see the same triangle as its first, which lies inside that.
Fragment loadFragment(uint queue) {
    uint place = min(interleavedInvocation(), work.fragmentCounts[queue] - 1u);
    uint word = texelFetch(fragments, int(queue == kQueueProps ? capacity - 1u - place : place)).x;
    uvec2 pixel = uvec2(word >> 4u, word >> 18u) % kMaxVisibilitySide;
    uint index = pixel.y * frame.visibilityPitch + pixel.x;
    uint first = kSamples == 1u ? 0u : uint(findLSB(word));
    uvec2 samples[4] = loadPixel(visibilityTexels, index);
    uvec2 surface = first == 0u ? samples[0] : first == 1u ? samples[1] : first == 2u ? samples[2] : samples[3];

    uint kind = surfaceKind(surface);
    uint idShift = kind == kSurfaceMesh || kind == kSurfaceProp ? 0u : 2u * patchCoordinateBits;
    vec4 sum = vec4(0.0);
    vec2 onPatch = vec2(0.0);
    for (uint i = 0u; i < kSamples; ++i) {
        uvec2 difference = samples[i] ^ surface;
        bool isAlike = (word >> i & 1u) != 0u && (difference.x >> idShift | (difference.y & 255u)) == 0u;
        sum += isAlike ? vec4(vec2(sampleOffset(i)) / 256.0, depthOf(samples[i]), 1.0) : vec4(0.0);
        onPatch += isAlike ? patchCoordinatesOf(samples[i], patchCoordinateBits) : vec2(0.0);
    }
    float share = kSamples == 1u ? 1.0 : 1.0 / sum.w;
    vec2 offCentre = vec2(pixel) + share * sum.xy - 0.5 * frame.targetSize;
    vec3 ray = rayGradients() * offCentre - transpose(mat3(frame.viewFromWorld))[2];
    return Fragment(index * kSamples + first, word & 15u, surface, share * onPatch, ray,
                    frame.nearDistance / (share * sum.z));
}

void storeFragment(uint queue, Fragment fragment, vec3 color) {
    uvec2 bits = uvec2(packSharedExponent(color), kShadedBit | (fragment.surface.y & kDepthBits) | fragment.samples);
    if (interleavedInvocation() < work.fragmentCounts[queue]) {
        shadedSamples[fragment.firstSample] = bits;
    }
}

// The plane of a triangle in the world.
struct TrianglePlane {
    vec3 corner; // its first
    vec3 normal;
    mat2x3 duals; // `offset * duals` is the change in its second and third barycentric coordinates
};

TrianglePlane planeOf(vec3 a, vec3 b, vec3 c) {
    vec3 normal = cross(b - a, c - a);
    float perLength = inversesqrt(max(dot(normal, normal), 1e-30));
    normal *= perLength;
    return TrianglePlane(a, normal, mat2x3(cross(c - a, normal), cross(normal, b - a)) * perLength);
}

// Rounding can put a point a little outside a small triangle, so they are brought back.
vec3 barycentrics(vec2 at) {
    vec3 shares = max(vec3(1.0 - at.x - at.y, at), 0.0);
    return shares / (shares.x + shares.y + shares.z);
}

vec2 coordinatesOn(TrianglePlane plane, Fragment fragment) {
    return ((frame.eye - plane.corner) + fragment.metresDeep * fragment.ray) * plane.duals;
}

// How those coordinates change from one pixel to the next, on a surface with this normal. Its cosine to the ray counts
// as at least `leastCosine`.
mat2 coordinateGradients(TrianglePlane plane, Fragment fragment, vec3 normal, float leastCosine) {
    mat2x3 rays = rayGradients();
    float facing = dot(normal, fragment.ray);
    facing = facing < 0.0 ? min(facing, -leastCosine) : max(facing, leastCosine);
    return transpose(plane.duals) * (rays - outerProduct(fragment.ray, normal * rays / facing)) * fragment.metresDeep;
}

// The mip level for UVs that change by the columns of `gradients` from one pixel to the next.
float mipLevel(mat2 gradients, vec2 mapSize) {
    vec2 across = gradients[0] * mapSize;
    vec2 down = gradients[1] * mapSize;
    return 0.5 * log2(max(max(dot(across, across), dot(down, down)), 1.0));
}
