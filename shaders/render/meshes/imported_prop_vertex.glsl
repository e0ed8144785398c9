// A vertex of one of the user's own props, and the number of the prop.
#define PLACED_PROPS_BINDING 0
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/models/placed_props.glsl"

layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in uint propIndex;

BindPoseVertex inputVertex() {
    return toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
}

CageVertex placedVertex() {
    PropPlace place = placeOf(loadPlacedProp(propIndex).instance);
    CageVertex vertex = unpackVertex(inputVertex());
    return CageVertex(placedPoint(place, vertex.position), turnedBy(place, vertex.normal),
                      vec4(turnedBy(place, vertex.tangent.xyz), vertex.tangent.w), vertex.uv);
}

uvec4 inputMaterial() {
    return packMaterial(inputVertex(), packAppearance(vec3(1.0), 0u, 0u));
}
