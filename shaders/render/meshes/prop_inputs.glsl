// A vertex of a prop's model, and the number of the prop.

#define PLACED_PROPS_BINDING 0
#include "shaders/render/models/placed_props.glsl"

layout(location = 0) in uvec4 vertexWords[2];
layout(location = 2) in uint propIndex;

PropPoint inputPoint() {
    return unpackPropVertex(vertexWords[0], vertexWords[1]);
}
