#version 460
#extension GL_GOOGLE_include_directive : require
// Shades one of our props in the graphics pipeline, whether a plain mesh or a tessellated patch.

#include "shaders/render/meshes/prop_shading.glsl"

layout(constant_id = kIdDrawsLines) const bool kDrawsLines = false; // the wireframe view's

layout(binding = 0) uniform sampler2DArray propColors;
layout(binding = 1) uniform sampler2DArray propDetails;

layout(location = 0) in PropSurface surface;
layout(location = 5) in mat4x3 shadowBoxes;
layout(location = 9) in vec4 light[kLocalLightTerms];
layout(location = 0) out vec4 color;

void main() {
    vec3 at = mapPointOf(surface);
    color = kDrawsLines ? vec4(0.0, 0.0, 0.0, 0.7)
                        : vec4(shadeProp(surface, LocalLight(light), shadowCoordinates(shadowBoxes),
                                         texture(propColors, at, kPropMipBias), texture(propDetails, at, kPropMipBias)),
                               1.0);
}
