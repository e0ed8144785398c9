#version 460
#extension GL_GOOGLE_include_directive : require
// One instance a view: a posed mesh, seen orthographically, into that view's cell.

#include "shaders/render/impostors/impostors.h"
#include "shaders/render/models/character_instance.glsl"

layout(push_constant) uniform Push {
    float depthPerMetre;
};
layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in vec3 centre;
layout(location = 5) in vec3 right;
layout(location = 6) in vec3 up;
layout(location = 0) out vec3 outNormal;
layout(location = 1) out vec2 outUv;
layout(location = 2) flat out uvec4 outMaterial;

void main() {
    BindPoseVertex vertex = toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
    vec3 offset = vertex.position - centre;
    vec3 toViewer = normalize(cross(right, up));
    vec2 inCell = 0.5 + 0.5 * vec2(dot(offset, right) / dot(right, right), -dot(offset, up) / dot(up, up));
    vec2 cell = vec2(gl_InstanceIndex % kImpostorColumns, gl_InstanceIndex / kImpostorColumns);
    gl_Position = vec4(2.0 * (cell + inCell) / vec2(kImpostorColumns, kImpostorRows) - 1.0,
                       0.5 + depthPerMetre * dot(offset, toViewer), 1.0);
    outNormal = vertex.normal;
    outUv = vertex.uv;
    outMaterial = packMaterial(vertex, packAppearance(vec3(1.0), 0u, 0u));
}
