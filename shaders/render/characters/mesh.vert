#version 460
#extension GL_GOOGLE_include_directive : require
// A character as a plain mesh, with full shading.

#include "shaders/render/characters/mesh_input.glsl"
#include "shaders/render/characters/surface_output.glsl"

void main() {
    MeshInstance instance = inputInstance();
    emitSurface(worldVertex(), packMaterial(inputVertex(), instance.looks), instance.light);
}
