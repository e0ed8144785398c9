// The corners of an impostor's quad, for the camera or for a shadow cascade.
#ifndef FROBLINS_IMPOSTOR_QUAD_GLSL
#define FROBLINS_IMPOSTOR_QUAD_GLSL

#include "shaders/render/impostors/impostors.h"
#include "shaders/render/models/character_instance.glsl"

layout(push_constant) uniform Push {
    mat4 clipFromWorld;
};
layout(location = 0) in vec3 centre;
layout(location = 1) in uint cell;
layout(location = 2) in vec4 right;
layout(location = 3) in vec4 up;

// From (0, 0) at the top left to (1, 1).
vec2 quadCorner() {
    return vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
}

vec4 cornerInClip() {
    vec2 offset = 2.0 * quadCorner() - 1.0;
    return toClip(clipFromWorld, centre + offset.x * right.xyz - offset.y * up.xyz);
}

// `inset`, a share of the cell, keeps a filter from reading the next one.
vec3 cornerInAtlas(float inset) {
    uint view = cell % kImpostorViews;
    vec2 inCell = clamp(quadCorner(), inset, 1.0 - inset);
    vec2 uv = (vec2(view % kImpostorColumns, view / kImpostorColumns) + inCell) / vec2(kImpostorColumns, kImpostorRows);
    return vec3(uv, float(cell / kImpostorViews));
}

#endif
