#version 460
#extension GL_GOOGLE_include_directive : require
// A corner of an impostor's quad, for the camera or for a shadow cascade.

#include "shaders/render/characters/impostors.h"
#include "shaders/render/characters/instance.glsl"

layout(push_constant) uniform Push {
    mat4 clipFromWorld;
};
layout(location = 0) in vec3 centre;
layout(location = 1) in uint cell;
layout(location = 2) in vec4 right;
layout(location = 3) in vec4 up;
layout(location = 4) in vec4 tintAndLevel;
layout(location = 5) in vec2 sunlight;
layout(location = 6) in uvec4 light[2];
layout(location = 0) out vec4 outUvLayerAndSunlight;
layout(location = 1) flat out vec4 outTintAndLevel;
layout(location = 2) flat out vec4 outCellAndFacing;
layout(location = 3) flat out uvec4 outLight[2];

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    gl_Position = toClip(clipFromWorld, centre + (2.0 * corner.x - 1.0) * right.xyz + (1.0 - 2.0 * corner.y) * up.xyz);

    uint view = cell % kImpostorViews;
    outUvLayerAndSunlight = vec4(corner, float(cell / kImpostorViews), mix(sunlight.y, sunlight.x, corner.y));
    outCellAndFacing = vec4(view % kImpostorColumns, view / kImpostorColumns, right.w, up.w);
    outTintAndLevel = tintAndLevel;
    outLight = light;
}
