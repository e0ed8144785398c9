#version 460
#extension GL_GOOGLE_include_directive : require
// A ghost: all of it wavers like a reflection, and its sheet ripples and trails toward the hem.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/models/prop_vertex.glsl"

layout(location = 0) in uvec4 vertexWords[2];
layout(location = 2) in uvec4 instanceWords[2];
layout(location = 0) out vec3 inModel;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec3 toEye;
layout(location = 3) out vec2 wispUv;

void main() {
    PropPlace place = unpackPropInstance(instanceWords[0], instanceWords[1]);
    PropPoint point = unpackPropVertex(vertexWords[0], vertexWords[1]);
    vec3 at = point.position;
    float loose = 1.0 - smoothstep(0.0, 1.5, at.y);
    float phase = 3.1 * frame.seconds + 4.0 * at.y + 3.0 * at.x + 2.0 * at.z;
    vec3 ripple =
        loose * vec3(0.08 * sin(phase), 0.07 * cos(1.3 * phase) - 0.3 * loose, 0.08 * cos(phase) - 0.5 * loose);
    vec3 waver = vec3(0.06 * sin(1.9 * frame.seconds + 2.6 * at.y),
                      0.16 * at.x * at.x * sin(2.7 * frame.seconds + 1.5 * at.x), 0.0);
    vec3 position = placedPoint(place, at + ripple + waver);

    inModel = at;
    normal = placedNormal(place, point.normal);
    toEye = frame.eye - position;
    wispUv = vec2(0.5 * at.x + 0.3 * at.z, 0.11 * at.y + 0.07 * frame.seconds);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
