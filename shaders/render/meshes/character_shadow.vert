#version 460
#extension GL_GOOGLE_include_directive : require
// A mesh into a shadow cascade. Near characters come from the pre-pass.

#include "shaders/render/meshes/character_input.glsl"

layout(push_constant) uniform Push {
    mat4 clipFromWorld;
};

void main() {
    gl_Position = toClip(clipFromWorld, worldVertex().position);
}
