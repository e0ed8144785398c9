// What the last stage before character_surface.frag hands it.
#ifndef FROBLINS_SURFACE_OUTPUT_GLSL
#define FROBLINS_SURFACE_OUTPUT_GLSL

#include "shaders/render/models/character_instance.glsl"

layout(location = 0) out vec4 outToEyeAndU;
layout(location = 1) out vec4 outNormalAndV;
layout(location = 2) out vec4 outTangent;
layout(location = 3) out vec4 outShadowAt;
layout(location = 4) flat out uvec4 outMaterial;
layout(location = 5) flat out uvec4 outLight[2];
invariant gl_Position;

void emitSurface(CageVertex vertex, uvec4 material, uvec4 light[2]) {
    gl_Position = snappedClip(vertex.position);
    outToEyeAndU = vec4(frame.eye - vertex.position, vertex.uv.x);
    outNormalAndV = vec4(vertex.normal, vertex.uv.y);
    outTangent = vertex.tangent;
    outShadowAt = shadowCoordinatesOf(vertex.position, vertex.normal, material.w);
    outMaterial = material;
    outLight = light;
}

#endif
