#version 460
#extension GL_GOOGLE_include_directive : require
// A mesh into a shadow cascade.

#define PALETTES_BINDING 0
#include "shaders/render/animation/skinning.glsl"
#include "shaders/render/models/character_instance.glsl"

layout(push_constant) uniform Push {
    mat4 clipFromWorld;
};
layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in uvec4 instanceWords[4];

void main() {
    BindPoseVertex vertex = toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
    MeshInstance instance = toMeshInstance(instanceWords[0], instanceWords[1], instanceWords[2], instanceWords[3]);
    vertex = morphed(vertex, gl_VertexIndex, instance.paletteRow);
    gl_Position = toClip(clipFromWorld, toWorld(instance, skin(vertex, instance.paletteRow).position));
}
