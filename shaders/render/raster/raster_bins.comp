#version 460
#extension GL_GOOGLE_include_directive : require
// Rasterises the triangles that raster_characters.comp has binned, an invocation for each.
//
// Reads:  the bins.
// Writes: the visibility buffer, or a shadow map's depths.

#include "shaders/render/raster/character_triangles.glsl"

layout(binding = 1) uniform usamplerBuffer binTexels;
layout(binding = 2) readonly buffer CountBlock {
    TriangleBinCounts bins;
};

void main() {
    loadUniforms();
    uvec4 ends = bins.ends;
    uint place = min(interleavedInvocation(), ends.w - 1u);
    uint bin = uint(place >= ends.x) + uint(place >= ends.y) + uint(place >= ends.z);
    uint start = bin == 0u ? 0u : bin == 1u ? ends.x : bin == 2u ? ends.y : ends.z;
    int texel = 2 * int(bin * kTrianglesPerBin + place - start);
    uvec4 first = texelFetch(binTexels, texel);
    uvec4 second = texelFetch(binTexels, texel + 1);
    rasterizeBinned(BinnedTriangle(ivec2(first.xy), first.zw, uintBitsToFloat(second.xyz), second.w),
                    interleavedInvocation() < ends.w);
}
