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

void main() {
    vec3 at = mapPointOf(surface);
    vec4 inMap = kDrawsWalls ? shadowCoordinates(inShadowBoxes(shadowAt.xyz, surface.normalAndV.xyz)) : shadowAt;
    color = kDrawsLines ? vec4(0.0, 0.0, 0.0, 0.7)
                        : vec4(shadeProp(surface, LocalLight(light), inMap,
                                         texture(propColors, at, kPropMipBias), texture(propDetails, at, kPropMipBias)),
                               1.0);
}
