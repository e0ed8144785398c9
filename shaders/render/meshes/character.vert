#version 460
#extension GL_GOOGLE_include_directive : require
// A character as an instance of a plain mesh, skinned here unless the pre-pass has done it.
//
// Reads:  a vertex, an item of a list of instances, the bone palettes and the skinned cages.
// Writes: vertices for character_surface.frag.
// Paper:  Oat and Tatarchuk (2008), "Character Animation on GPU".

#define PALETTES_BINDING 0
#define SKINNED_CAGES_BINDING 1
#include "shaders/render/animation/skinned_cages.glsl"
#include "shaders/render/meshes/surface_output.glsl"

layout(binding = 2) uniform usamplerBuffer instanceTexels;
layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in uint instanceIndex;

void main() {
    MeshInstance instance = loadMeshInstance(instanceTexels, instanceIndex);
    BindPoseVertex vertex = toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
    bool isSkinned = kLod == kLodNear && kSkinning != kSkinningSinglePass;
    CageVertex posed = isSkinned ? loadSkinnedVertex(gl_VertexIndex, instance.paletteRow)
                                 : skin(morphed(vertex, gl_VertexIndex, instance.paletteRow), instance.paletteRow);
    emitSurface(toWorld(instance, posed), packMaterial(vertex, instance.appearance), instance.light);
}
