#version 460
#extension GL_GOOGLE_include_directive : require
// One of the user's own props into a shadow map.

#include "shaders/render/meshes/imported_prop_vertex.glsl"

layout(push_constant) uniform Push {
    mat4 clipFromWorld;
};
layout(location = 0) out vec2 uv;
layout(location = 1) flat out uvec4 material;

void main() {
    CageVertex vertex = placedVertex();
    uv = vertex.uv;
    material = inputMaterial();
    gl_Position = clipFromWorld * vec4(vertex.position, 1.0);
}
