#version 460
#extension GL_GOOGLE_include_directive : require
// Lays the pool of light under a lantern, a ghost or poison on the contact map.

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/lighting/contact_splat.glsl"

layout(location = 0) in vec4 positionAndReach;
layout(location = 1) in vec3 power;
layout(location = 1) flat out vec4 outLight; // its place on the ground, its height above that, and its reach
layout(location = 2) flat out vec3 outPower;

void main() {
    vec2 ground = positionAndReach.xz;
    outLight = vec4(ground, max(positionAndReach.y - groundHeight(ground), 0.3), positionAndReach.w);
    outPower = power;
    emitSplatCorner(ground, positionAndReach.w);
}
