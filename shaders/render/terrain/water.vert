#version 460
#extension GL_GOOGLE_include_directive : require
// A pond: a fan of triangles, whose rim lies under its banks.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/shadow.glsl"

layout(push_constant) uniform Push {
    uint sides;
};

layout(location = 0) in vec4 pond; // its centre, radius and level
layout(location = 0) out vec3 position;
layout(location = 1) out vec4 air;
layout(location = 2) out mat4x3 shadowBoxes;

void main() {
    uint corner = uint(gl_VertexIndex) % 3u;
    float angle = 2.0 * kPi * float((uint(gl_VertexIndex) / 3u + corner) % sides) / float(sides);
    vec2 ground = pond.xy + (corner == 2u ? 0.0 : pond.z) * vec2(sin(angle), cos(angle));
    position = vec3(ground.x, pond.w, ground.y);
    air = hazeAt(position);
    shadowBoxes = inShadowBoxes(position);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
