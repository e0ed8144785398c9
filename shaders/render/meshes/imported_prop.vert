#version 460
#extension GL_GOOGLE_include_directive : require
// One of the user's own props. It is shaded as a character is, but may be far larger: so its light varies from vertex
// to vertex, and each fragment picks its own shadow map.

#include "shaders/render/meshes/imported_prop_vertex.glsl"

layout(location = 0) out vec4 toEyeAndU;
layout(location = 1) out vec4 normalAndV;
layout(location = 2) out vec4 tangent;
layout(location = 3) out mat4x3 shadowBoxes;
layout(location = 7) out vec4 light[kLocalLightTerms];
layout(location = 11) flat out uvec4 material;

void main() {
    CageVertex vertex = placedVertex();
    toEyeAndU = vec4(frame.eye - vertex.position, vertex.uv.x);
    normalAndV = vec4(vertex.normal, vertex.uv.y);
    tangent = vertex.tangent;
    // Toward the sun, since either side of a leaf may show.
    shadowBoxes = inShadowBoxes(vertex.position, faceforward(vertex.normal, -kSunDirection, vertex.normal));
    light = localLight(vertex.position).terms;
    material = inputMaterial();
    gl_Position = frame.clipFromWorld * vec4(vertex.position, 1.0);
}
