// The compute rasteriser, in the manner of Nanite. One invocation walks the pixels that a small triangle covers, and
// keeps the nearest surface at each sample with an atomic maximum. It follows Vulkan's rules: vertices snap to a grid,
// coverage is decided in exact arithmetic at the standard sample locations, and a sample on an edge belongs to the
// triangle whose top or left edge that is.
//
// It does not clip, and its edges must be at most kLongestComputeEdge long. The includer defines RASTER_BINDING, the
// first of four, and the function surfaceAt().
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require

#include "shaders/render/frame/snapping.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/raster/raster.h"

layout(constant_id = kIdRasterTarget) const uint kTarget = kTargetVisibility;
layout(constant_id = kIdDrawnFaces) const uint kDrawnFaces = kFrontFaces;
layout(constant_id = kIdRunsOnCpu) const bool kRunsOnCpu = false;

layout(binding = RASTER_BINDING) uniform ViewBlock {
    RasterView rasterView;
};
layout(binding = RASTER_BINDING + 1) uniform usamplerBuffer targetTexels; // these three are one buffer
layout(binding = RASTER_BINDING + 2) buffer Samples {
    uint64_t samples[];
};
layout(binding = RASTER_BINDING + 3) buffer Depths {
    uint depths[];
};

const int kSubpixels = 1 << kSubpixelBits;

// No sample lies nearer than this to its pixel's border.
const int kSampleInset = kSamples == 1u ? 128 : 32;

// Pixels by which a span is widened, far more than the rounding of its ends.
const float kSpanSlack = 1e-3;

struct ScreenVertex {
    ivec2 at; // in subpixels
    float depth;
    vec4 own; // interpolated for surfaceAt(), with perspective
};

// Gives the surface that a pixel sees, or returns false where it is cut away. `triangle` is rasterize()'s argument.
bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface);

ScreenVertex project(RasterView view, vec3 position, vec4 own) {
    vec4 clip = toClip(view.clipFromWorld, position);
    return ScreenVertex(ivec2(toGrid(clip, 0.5 * float(kSubpixels) * view.size)), clip.z * (1.0 / clip.w), own);
}

int signedArea(ivec2 a, ivec2 b, ivec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// The first and last pixel of a row that may be covered. `values` are the edge functions at the row's first pixel, each
// at its most favourable sample, and `perPixel` is what a step to the right adds.
ivec2 spanOf(ivec3 values, ivec3 perPixel, vec3 reciprocals, int lastColumn) {
    vec3 crossings = vec3(values) * reciprocals;
    vec3 firsts = mix(vec3(0.0), crossings, greaterThan(perPixel, ivec3(0)));
    vec3 lasts = mix(vec3(lastColumn), crossings, lessThan(perPixel, ivec3(0)));
    float first = ceil(max(max(firsts.x, firsts.y), firsts.z) - kSpanSlack);
    return ivec2(clamp(first, 0.0, float(lastColumn)), floor(min(min(lasts.x, lasts.y), lasts.z) + kSpanSlack));
}

// What a pixel holds so far, as far as is known. A CPU's atomics are slow, and a plain read spares it those that would
// lose: it may be stale, but depth only rises. On a GPU the read would be the slower, and a race besides.
uvec2[4] peekAt(uint pixel) {
    if (kRunsOnCpu) {
        return loadPixel(targetTexels, kTarget == kTargetShadow ? pixel / 2u : pixel);
    }
    return uvec2[](uvec2(0u), uvec2(0u), uvec2(0u), uvec2(0u));
}

void writeSample(uint index, uvec2 present, uvec2 surface, float depth, bool isFront, bool isCovered) {
    if (kTarget == kTargetVisibility) {
        uvec2 bits = withDepth(surface, depth);
        if (isCovered && bits.y >= present.y) {
            atomicMax(samples[index], packUint2x32(bits));
        }
    } else if (kTarget == kTargetShadow) {
        uint bits = floatBitsToUint(clamp(depth, 1e-9, 1.0));
        if (isCovered && bits > ((index & 1u) == 0u ? present.x : present.y)) {
            atomicMax(depths[index], bits);
        }
    } else if (isCovered) {
        atomicAdd(samples[index], packUint2x32(isFront ? uvec2(1u, 0u) : uvec2(0u, 1u)));
    }
}

bool isInside(ivec3 edgeValues) {
    return (edgeValues.x | edgeValues.y | edgeValues.z) >= 0;
}

// The pixels that a triangle may cover.
struct PixelBounds {
    ivec2 first;
    ivec2 last; // from the first
    int area;   // twice the triangle's, in subpixels; negative for a front face
    bool isEmpty;
};

PixelBounds boundsOf(RasterView view, ivec2 a, ivec2 b, ivec2 c) {
    int area = signedArea(a, b, c);
    ivec2 first = max((min(min(a, b), c) + kSampleInset - 1) >> kSubpixelBits, view.firstPixel);
    ivec2 last = min((max(max(a, b), c) - kSampleInset) >> kSubpixelBits, view.lastPixel) - first;
    bool isCulled = (kDrawnFaces & (area < 0 ? kFrontFaces : kBackFaces)) == 0u;
    return PixelBounds(first, last, area, isCulled || area == 0 || (last.x | last.y) < 0);
}

// These two are `precise`, so that a triangle gives the same bits whichever kernel takes it.
vec3 planeThrough(vec3 cornerValues, vec3 secondShare, vec3 thirdShare) {
    precise vec3 plane = (cornerValues.y - cornerValues.x) * secondShare +
                         (cornerValues.z - cornerValues.x) * thirdShare + vec3(0.0, 0.0, cornerValues.x);
    return plane;
}

float planeAt(vec3 plane, vec2 at) {
    precise float value = plane.x * at.x + (plane.y * at.y + plane.z);
    return value;
}

void rasterize(RasterView view, ScreenVertex a, ScreenVertex b, ScreenVertex c, uvec4 triangle, bool isDrawn) {
    PixelBounds bounds = boundsOf(view, a.at, b.at, c.at);
    if (!isDrawn || bounds.isEmpty) {
        return;
    }
    ivec2 first = bounds.first;
    ivec2 last = bounds.last;
    bool isFront = bounds.area < 0;

    // An edge function is positive inside, and is the opposite corner's share of the area. These are at the centre of
    // the first pixel, and per subpixel.
    ivec3 x = ivec3(a.at.x, b.at.x, c.at.x) - (first.x * kSubpixels + kSubpixels / 2);
    ivec3 y = ivec3(a.at.y, b.at.y, c.at.y) - (first.y * kSubpixels + kSubpixels / 2);
    int turn = isFront ? -1 : 1;
    ivec3 atFirst = turn * (x.yzx * y.zxy - y.yzx * x.zxy);
    ivec3 perX = turn * (y.yzx - y.zxy);
    ivec3 perY = turn * (x.zxy - x.yzx);

    // Depth is linear on screen, and so is anything else times depth. A plane is its change in x and y, and its value.
    precise vec3 perArea = vec3(kSubpixels, kSubpixels, 1.0) * (1.0 / float(abs(bounds.area)));
    precise vec3 secondShare = vec3(perX.y, perY.y, atFirst.y) * perArea;
    precise vec3 thirdShare = vec3(perX.z, perY.z, atFirst.z) * perArea;
    precise vec3 depthPlane = planeThrough(vec3(a.depth, b.depth, c.depth), secondShare, thirdShare);
    mat4x3 ownPlanes;
    for (int i = 0; i < 4; ++i) {
        precise vec3 timesDepth = vec3(a.own[i] * a.depth, b.own[i] * b.depth, c.own[i] * c.depth);
        ownPlanes[i] = planeThrough(timesDepth, secondShare, thirdShare);
    }

    // A sample on an edge is inside only if that is a left edge, or a level one at the top.
    ivec3 rowValues = atFirst - 1 + ivec3(greaterThan(2 * sign(perX) + sign(perY), ivec3(0)));
    ivec3 toSamples[kSamples];
    ivec3 toBest = ivec3(0);
    for (uint i = 0u; i < kSamples; ++i) {
        toSamples[i] = perX * sampleOffset(i).x + perY * sampleOffset(i).y;
        toBest = max(toBest, toSamples[i]);
    }
    ivec3 perPixel = perX * kSubpixels;
    vec3 reciprocals = -1.0 / vec3(perPixel);

    // One loop takes rows and pixels alike, so that the invocations of a subgroup stay busy together.
    int row = 0;
    ivec2 span = spanOf(rowValues + toBest, perPixel, reciprocals, last.x);
    do {
        ivec2 at = ivec2(span.x, row);
        ivec3 values = rowValues + perPixel * at.x;
        uvec2 place = uvec2(first + at);
        uint pixel = kTarget == kTargetShadow ? place.y * view.pitch + place.x : visibilityIndex(place, view.pitch);
        uvec2 present[4] = peekAt(pixel);
        float depth = planeAt(depthPlane, at);
        precise vec4 own = vec4(planeAt(ownPlanes[0], at), planeAt(ownPlanes[1], at), planeAt(ownPlanes[2], at),
                                planeAt(ownPlanes[3], at)) *
                           (1.0 / depth);
        uvec2 surface;
        bool isSolid = surfaceAt(triangle, own, isFront, surface);
        for (uint i = 0u; i < kSamples; ++i) {
            float atSample =
                kSamples == 1u ? depth : planeAt(vec3(depthPlane.xy, depth), vec2(sampleOffset(i)) / float(kSubpixels));
            writeSample(pixel * kSamples + i, present[i], surface, atSample, isFront,
                        isSolid && isInside(values + toSamples[i]));
        }

        ivec3 nextValues = rowValues + perY * kSubpixels;
        bool endsRow = at.x >= min(span.y, last.x);
        span = endsRow ? spanOf(nextValues + toBest, perPixel, reciprocals, last.x) : ivec2(at.x + 1, span.y);
        rowValues = endsRow ? nextValues : rowValues;
        row += endsRow ? 1 : 0;
    } while (row <= last.y);
}
