#version 460
#extension GL_GOOGLE_include_directive : require
// A prop's depth, seen from the sun.

#include "shaders/render/meshes/prop_inputs.glsl"

layout(push_constant) uniform Cascade {
    mat4 clipFromWorld;
    float growth;
};

void main() {
    gl_Position =
        clipFromWorld * vec4(placedPoint(grownPlace(loadPlacedProp(propIndex), growth), inputPoint().position), 1.0);
}
