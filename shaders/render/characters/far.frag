#version 460
#extension GL_GOOGLE_include_directive : require
// One fetch a pixel: far.vert has done the lighting.

#include "shaders/render/characters/maps.glsl"
#include "shaders/render/characters/uniforms.glsl"

layout(location = 0) in vec4 gainAndU;
layout(location = 1) in vec4 baseAndV;
layout(location = 2) flat in vec2 layerAndThreshold;
layout(location = 0) out vec4 color;

void main() {
    vec4 albedo = unpackColor(texture(colorMaps, vec3(gainAndU.w, baseAndV.w, layerAndThreshold.x)));
    if (kHasCutouts && albedo.a < layerAndThreshold.y) {
        discard;
    }
    color = vec4(albedo.rgb * gainAndU.rgb + baseAndV.rgb, 1.0);
}
