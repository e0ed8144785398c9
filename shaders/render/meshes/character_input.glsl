// The inputs of a vertex shader that draws characters as plain meshes.
#ifndef FROBLINS_CHARACTER_INPUT_GLSL
#define FROBLINS_CHARACTER_INPUT_GLSL

#define PALETTES_BINDING 0
#define SKINNED_CAGES_BINDING 1
#include "shaders/render/animation/skinned_cages.glsl"
#include "shaders/render/models/character_instance.glsl"

layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in uvec4 instanceWords[4];

BindPoseVertex inputVertex() {
    return toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
}

MeshInstance inputInstance() {
    return toMeshInstance(instanceWords[0], instanceWords[1], instanceWords[2], instanceWords[3]);
}

CageVertex worldVertex() {
    MeshInstance instance = inputInstance();
    if (kLod == kLodNear && kSkinning != kSkinningSinglePass) {
        return toWorld(instance, loadSkinnedVertex(gl_VertexIndex, instance.paletteRow));
    }
    return toWorld(instance, skin(inputVertex(), instance.paletteRow, kLod <= kLodMid));
}

#endif
