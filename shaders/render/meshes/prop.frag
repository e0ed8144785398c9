#version 460
#extension GL_GOOGLE_include_directive : require
// Shades one of our props in the graphics pipeline, whether a plain mesh or a tessellated patch.

#include "shaders/render/meshes/prop_shading.glsl"

layout(constant_id = kIdDrawsLines) const bool kDrawsLines = false; // the wireframe view's

layout(binding = 3) uniform sampler2DArray propColors;
layout(binding = 4) uniform sampler2DArray propDetails;

layout(location = 0) in PropSurface surface;
layout(location = 5) in vec4 shadowAt;
layout(location = 6) in vec4 light[kLocalLightTerms];
layout(location = 0) out vec4 color;

const bool kHasGrain = kWorldDetail >= 2;
const float kGrainsPerMetre = 34.0;

// Value noise from -0.5 to 0.5.
float grainAt(vec3 at) {
    uvec3 cell = uvec3(ivec3(floor(at)));
    vec3 t = smoothstep(0.0, 1.0, fract(at));
    uvec4 columns = (cell.x + uvec4(0u, 1u, 0u, 1u)) * 0x9E3779B1u ^ (cell.z + uvec4(0u, 0u, 1u, 1u)) * 0x85EBCA6Bu;
    uvec4 below = (columns ^ cell.y * 0xC2B2AE35u) * 0x27D4EB2Fu;
    uvec4 above = (columns ^ (cell.y + 1u) * 0xC2B2AE35u) * 0x27D4EB2Fu;
    vec4 values = mix(vec4(ivec4(below)), vec4(ivec4(above)), t.y) / 4294967296.0;
    return mix(mix(values.x, values.y, t.x), mix(values.z, values.w, t.x), t.z);
}

void main() {
    vec3 at = mapPointOf(surface);
    vec4 colorTexel = texture(propColors, at, kPropMipBias);
    vec4 detailTexel = texture(propDetails, at, kPropMipBias);
    if (kHasGrain) { // Close up, the stone's maps run out of texels
        vec3 grains = (frame.eye - surface.toEyeAndU.xyz) * kGrainsPerMetre;
        float shown = clamp(2.0 - 3.5 * length(fwidth(grains)), 0.0, 1.0) * float(at.z < 0.5);
        vec2 grain = shown * vec2(grainAt(grains), grainAt(0.37 * grains.yzx));
        colorTexel.rgb *= 1.0 + 0.2 * grain.x + 0.14 * grain.y;
        detailTexel.xy += 0.13 * grain.yx;
    }
    vec4 inMap = kDrawsWalls ? shadowCoordinates(inShadowBoxes(shadowAt.xyz, surface.normalAndV.xyz)) : shadowAt;
    color = kDrawsLines ? vec4(0.0, 0.0, 0.0, 0.7)
                        : vec4(shadeProp(surface, LocalLight(light), inMap, colorTexel, detailTexel), 1.0);
}
