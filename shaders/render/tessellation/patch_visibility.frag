#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
// Writes a tessellated patch into the visibility buffer, to be shaded once a pixel however small its triangles are.
//
// Reads:  the outputs of patch_output.glsl, and for cut-outs the colour maps.
// Writes: the visibility buffer. There is no depth test, since list_fragments.glsl drops what the depth buffer hides.

#include "shaders/render/meshes/character_shading.glsl"
#include "shaders/render/raster/surfaces.glsl"

layout(binding = 7) buffer Samples {
    uint64_t samples[];
};
layout(location = 0) centroid in vec4 uvAndCoordinates;
// Its id, material bits and appearance; and the pitch, above its coordinate bits.
layout(location = 1) flat in uvec4 perPatch;

void main() {
    vec2 depthSlopes = vec2(dFdx(gl_FragCoord.z), dFdy(gl_FragCoord.z));
    uint covered = kSamples == 1u ? 1u : uint(gl_SampleMaskIn[0]);
    if (kHasCutouts) {
        Material material = unpackMaterial(uvec4(0u, 0u, perPatch.yz));
        covered =
            isCutAway(material, texture(colorMaps, vec3(uvAndCoordinates.xy, material.colorLayer))) ? 0u : covered;
    }
    uvec2 surface = characterSurface(kSurfacePatch, perPatch.x, uvAndCoordinates.zw, gl_FrontFacing, perPatch.w & 15u);
    uint first = visibilityIndex(uvec2(ivec2(gl_FragCoord.xy)), perPatch.w >> 4u) * kSamples;
    for (uint i = 0u; i < kSamples; ++i) {
        float depth = gl_FragCoord.z + (kSamples == 1u ? 0.0 : dot(depthSlopes, vec2(sampleOffset(i)) / 256.0));
        if ((covered >> i & 1u) != 0u) {
            atomicMax(samples[first + i], packUint2x32(withDepth(surface, depth)));
        }
    }
}
