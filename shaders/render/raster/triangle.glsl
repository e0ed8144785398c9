// The compute rasteriser, after Karis, Stubbe and Wihlidal, "A Deep Dive into Nanite Virtualized Geometry" (2021). One
// invocation walks the samples that a small triangle covers, and keeps the nearest surface at each with an atomic
// maximum. It follows Vulkan's rules: vertices snap to a grid, coverage is decided in exact arithmetic at the standard
// sample locations, and a sample on an edge belongs to the triangle whose top or left edge that is.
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

// Each sample of a pixel has a row of its own.
const int kRowShift = kSamples == 1u ? 0 : 2;
const int kRowPitch = kSubpixels >> kRowShift;

struct ScreenVertex {
    ivec2 at; // in subpixels
    float depth;
    vec4 own; // interpolated for surfaceAt(), with perspective
};

// Gives the surface that a sample sees, or returns false where it is cut away. `triangle` is rasterize()'s argument.
bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface);

ScreenVertex project(RasterView view, vec3 position, vec4 own) {
    vec4 clip = toClip(view.clipFromWorld, position);
    return ScreenVertex(ivec2(toGrid(clip, 0.5 * float(kSubpixels) * view.size)), clip.z * (1.0 / clip.w), own);
}

int signedArea(ivec2 a, ivec2 b, ivec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// Three edge functions, each of which is 0 or more inside and is a corner's share of the area.
struct Edges {
    ivec3 atOrigin;
    ivec3 perX; // subpixel
    ivec3 perY;
};

// The first and last pixel of a row, counted from that at which the edge functions are `values`. Each edge's crossing
// is found to the nearest pixel in floats, and then tested exactly. Level edges are left to the range of rows.
ivec2 spanOf(Edges edges, vec3 reciprocals, ivec3 values) {
    bvec3 isLeft = greaterThan(edges.perX, ivec3(0));
    ivec3 perPixel = (values + ivec3(isLeft) - 1) >> kSubpixelBits;
    ivec3 nearest = ivec3(roundEven(vec3(perPixel) * reciprocals));
    ivec3 isOutside = (perPixel + edges.perX * nearest) >> 31; // -1 if so
    ivec3 firsts = mix(ivec3(0), nearest - isOutside, isLeft);
    ivec3 lasts = mix(ivec3(kMaxVisibilitySide), nearest + isOutside, lessThan(edges.perX, ivec3(0)));
    return ivec2(max(max(firsts.x, firsts.y), max(firsts.z, 0)), min(min(lasts.x, lasts.y), lasts.z));
}

void writeSample(uint index, uvec2 surface, float depth, bool isFront) {
    // A plain read may be stale, but depth only rises, so it can only let a losing sample through to the atomic.
    if (kTarget == kTargetVisibility) {
        uvec2 bits = withDepth(surface, depth);
        if (bits.y >= loadSample(targetTexels, index).y) {
            atomicMax(samples[index], packUint2x32(bits));
        }
    } else if (kTarget == kTargetShadow) {
        atomicMax(depths[index], floatBitsToUint(clamp(depth, 1e-9, 1.0)));
    } else {
        atomicAdd(samples[index], packUint2x32(isFront ? uvec2(1u, 0u) : uvec2(0u, 1u)));
    }
}

void rasterize(RasterView view, ScreenVertex a, ScreenVertex b, ScreenVertex c, uvec4 triangle, bool isDrawn) {
    int area = signedArea(a.at, b.at, c.at);
    bool isFront = area < 0;
    ivec2 low = min(min(a.at, b.at), c.at);
    ivec2 high = max(max(a.at, b.at), c.at);
    int firstColumn = max(low.x >> kSubpixelBits, view.firstPixel.x);
    int lastColumn = min(high.x >> kSubpixelBits, view.lastPixel.x) - firstColumn;
    int row = max((low.y + kRowPitch / 2 - 1) >> (kSubpixelBits - kRowShift), view.firstPixel.y << kRowShift);
    int endRow = min((high.y + kRowPitch / 2 - 1) >> (kSubpixelBits - kRowShift), (view.lastPixel.y + 1) << kRowShift);
    bool facesRight = (kDrawnFaces & (isFront ? kFrontFaces : kBackFaces)) != 0u;
    if (!(isDrawn && facesRight && area != 0 && row < endRow && lastColumn >= 0)) {
        return;
    }

    ivec2 origin = ivec2(firstColumn << kSubpixelBits, row * kRowPitch + kRowPitch / 2);
    ivec3 x = ivec3(a.at.x, b.at.x, c.at.x) - origin.x;
    ivec3 y = ivec3(a.at.y, b.at.y, c.at.y) - origin.y;
    int turn = isFront ? -1 : 1;
    Edges edges = Edges(turn * (x.yzx * y.zxy - y.yzx * x.zxy), turn * (y.yzx - y.zxy), turn * (x.zxy - x.yzx));
    vec3 reciprocals = -1.0 / vec3(edges.perX);

    float perArea = 1.0 / float(turn * area);
    vec3 cornerDepths = vec3(a.depth, b.depth, c.depth);
    vec2 rises = perArea * (cornerDepths.yz - a.depth);
    vec2 slopes = float(kSubpixels) * vec2(dot(vec2(edges.perX.yz), rises), dot(vec2(edges.perY.yz), rises));
    float baseDepth = a.depth + (kTarget == kTargetShadow ? view.depthSlopeBias * max(abs(slopes.x), abs(slopes.y)) : 0.0);

    // One loop takes rows and samples alike, so that the invocations of a subgroup stay busy together.
    ivec2 span = ivec2(0, -1);
    ivec3 rowValues = ivec3(0);
    uint rowStart = 0u;
    do {
        if (span.x > span.y) {
            uint sampleIndex = uint(row) & (kSamples - 1u);
            rowValues = edges.atOrigin + edges.perX * sampleOffset(sampleIndex).x;
            rowStart = (uint(row >> kRowShift) * view.pitch + uint(firstColumn)) * kSamples + sampleIndex;
            span = spanOf(edges, reciprocals, rowValues);
            span.y = min(span.y, lastColumn);
            edges.atOrigin += edges.perY * kRowPitch;
            ++row;
        }
        vec3 shares = vec3(rowValues + edges.perX * (span.x << kSubpixelBits));
        float depth = baseDepth + dot(shares.yz, rises);
        vec3 weights = shares * (kTarget == kTargetShadow ? vec3(perArea) : cornerDepths * (perArea / depth));
        uvec2 surface;
        bool isSolid = surfaceAt(triangle, mat3x4(a.own, b.own, c.own) * weights, isFront, surface);
        if (span.x <= span.y && isSolid) {
            writeSample(rowStart + uint(span.x) * kSamples, surface, depth, isFront);
        }
        ++span.x;
    } while (span.x <= span.y || row < endRow);
}
