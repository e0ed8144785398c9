#version 460
#extension GL_GOOGLE_include_directive : require
// Copies the shaded fragments of the visibility buffer into the scene's colour and depth. With MSAA it runs once a
// pixel: the samples that are covered all take their mean colour, which resolves to the same, and their nearest depth.

#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/raster/shared_exponent.glsl"

layout(binding = 0) uniform usamplerBuffer visibilityTexels;
layout(location = 0) flat in uvec3 cornerAndPitch;
layout(location = 0) out vec4 color;

void main() {
    uvec2 samples[4] = loadPixel(visibilityTexels, visibilityIndex(uvec2(ivec2(gl_FragCoord.xy)), cornerAndPitch.z));
    vec4 sum = vec4(0.0);
    uint covered = 0u;
    uvec2 nearest = uvec2(0u);
    for (uint i = 0u; i < kSamples; ++i) {
        uint high = surfaceKind(samples[i]) == kSurfaceShaded ? samples[i].y : 0u;
        sum += float(bitCount(high & 15u)) * vec4(unpackSharedExponent(samples[i].x), 1.0);
        covered |= high & 15u;
        nearest.y = max(nearest.y, high);
    }
    color = kSamples == 1u ? sum : sum / max(sum.w, 1.0);
    gl_FragDepth = depthOf(nearest);
    gl_SampleMask[0] = int(covered);
}
