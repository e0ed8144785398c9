#version 460
#extension GL_GOOGLE_include_directive : require
// Lets the sun through a prop's cut-outs, so that a tree's shadow has leaves.

#include "shaders/render/meshes/character_shading.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) flat in uvec4 packedMaterial;

void main() {
    Material material = unpackMaterial(packedMaterial);
    if (kHasCutouts && isCutAway(material, texture(colorMaps, vec3(uv, material.colorLayer)))) {
        discard;
    }
}
