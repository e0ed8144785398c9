#version 460
#extension GL_GOOGLE_include_directive : require
// One fetch a pixel: the vertex shader has done the lighting.

#include "shaders/render/models/character_maps.glsl"

// Taken at a pixel's centre, which may lie outside a thin triangle, these would overshoot and sparkle.
layout(location = 0) centroid in vec3 gain;
layout(location = 1) centroid in vec3 base;
layout(location = 2) in vec4 uvLayerAndThreshold;
layout(location = 0) out vec4 color;

void main() {
    vec4 albedo = unpackColor(texture(colorMaps, uvLayerAndThreshold.xyz));
    if (kHasCutouts && albedo.a < uvLayerAndThreshold.w) {
        discard;
    }
    color = vec4(albedo.rgb * gain + base, 1.0);
}
