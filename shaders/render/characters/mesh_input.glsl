// The inputs of a vertex shader that draws characters as plain meshes. kVariant is the tier.
#ifndef FROBLINS_MESH_INPUT_GLSL
#define FROBLINS_MESH_INPUT_GLSL

#include "shaders/render/characters/instance.glsl"
#include "shaders/render/characters/skinning.glsl"

layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in uvec4 instanceWords[4];

PackedVertex inputVertex() {
    return toPackedVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
}

MeshInstance inputInstance() {
    return toMeshInstance(instanceWords[0], instanceWords[1], instanceWords[2], instanceWords[3]);
}

CageVertex worldVertex() {
    MeshInstance instance = inputInstance();
    if (kVariant == kTierNear && kSkinning != kSkinningSinglePass) {
        return placed(instance, skinnedVertex(gl_VertexIndex, instance.slot));
    }
    return placed(instance, skin(inputVertex(), instance.slot, kVariant <= kTierMid));
}

#endif
