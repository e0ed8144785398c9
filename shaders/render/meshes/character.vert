#version 460
#extension GL_GOOGLE_include_directive : require
// A character as an instance of a plain mesh, skinned here unless the pre-pass has done it.
//
// Reads:  a vertex and a MeshInstance, the bone palettes and the skinned cages.
// Writes: vertices for character_surface.frag.
// Paper:  Oat and Tatarchuk (2008), "Character Animation on GPU".

#include "shaders/render/meshes/character_input.glsl"
#include "shaders/render/meshes/surface_output.glsl"

void main() {
    MeshInstance instance = inputInstance();
    emitSurface(worldVertex(), packMaterial(inputVertex(), instance.appearance), instance.light);
}
