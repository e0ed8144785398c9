// A vertex of a prop's model, and the instance that places it.

#include "shaders/render/models/prop_vertex.glsl"

layout(location = 0) in uvec4 vertexWords[2];
layout(location = 2) in uvec4 instanceWords[2];

PropPoint inputPoint() {
    return unpackPropVertex(vertexWords[0], vertexWords[1]);
}

PropPlace inputPlace() {
    return unpackPropInstance(instanceWords[0], instanceWords[1]);
}
