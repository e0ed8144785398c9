#version 460
#extension GL_GOOGLE_include_directive : require
// One of our props as a plain mesh.

#include "shaders/render/meshes/prop_inputs.glsl"
#include "shaders/render/meshes/prop_output.glsl"

void main() {
    PlacedProp prop = loadPlacedProp(propIndex);
    vec3 position = placedPoint(grownPlace(prop, frame.propGrowth), inputPoint().position);
    emitPropPoint(propIndex, prop, inputPoint(), position, position);
}
