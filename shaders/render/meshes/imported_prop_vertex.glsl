// A vertex of one of the user's own props, and the instance that places it.
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/models/prop_vertex.glsl"

layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in uvec4 instanceWords[2];

BindPoseVertex inputVertex() {
    return toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
}

CageVertex placedVertex() {
    PropPlace place = unpackPropInstance(instanceWords[0], instanceWords[1]);
    CageVertex vertex = unpackVertex(inputVertex());
    return CageVertex(placedPoint(place, vertex.position), turnedBy(place, vertex.normal),
                      vec4(turnedBy(place, vertex.tangent.xyz), vertex.tangent.w), vertex.uv);
}

uvec4 inputMaterial() {
    return packMaterial(inputVertex(), packAppearance(vec3(1.0), 0u, 0u));
}
