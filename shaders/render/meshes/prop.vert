#version 460
#extension GL_GOOGLE_include_directive : require
// Lights a prop at its vertices. Only the shadow and the grain are left to the fragments.

#include "shaders/render/meshes/prop_shading.glsl"
#include "shaders/render/meshes/prop_vertex.glsl"

layout(constant_id = kIdVertexLit) const bool kVertexLit = false; // the shadow too, for the coarsest LOD

layout(location = 0) out vec4 shaded;
layout(location = 1) out vec3 sunlit;
layout(location = 2) out vec3 grain;
layout(location = 3) out mat4x3 shadowBoxes;
layout(location = 7) flat out vec3 shadedAtCorner;
layout(location = 8) flat out vec3 sunlitAtCorner;

void main() {
    PropInstance instance = inputInstance();
    vec3 position = placedPoint(instance, modelPosition);
    vec3 normal = placedNormal(instance, modelNormal.xyz);
    LitProp lit =
        lightProp(instance, PropVertex(modelPosition, modelNormal, paint, finish), position, normal, kVertexLit);
    shadowBoxes = inShadowBoxes(position, normal);
    shaded = kVertexLit ? vec4(finishProp(lit, shadowCoordinates(shadowBoxes), vec2(0.5)), 1.0) : lit.shaded;
    sunlit = lit.sunlit;
    grain = lit.grain;
    shadedAtCorner = shaded.rgb;
    sunlitAtCorner = sunlit;
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
