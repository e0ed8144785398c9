// A vertex of one of the user's own props, and the instance that places it.
#include "shaders/render/meshes/prop_placement.glsl"
#include "shaders/render/models/character_instance.glsl"

layout(location = 0) in uvec4 vertexWords[4];
layout(location = 4) in vec4 placement;
layout(location = 5) in vec4 pose;

BindPoseVertex inputVertex() {
    return toBindPoseVertex(vertexWords[0], vertexWords[1], vertexWords[2], vertexWords[3]);
}

CageVertex placedVertex() {
    PropInstance instance = PropInstance(placement.xyz, placement.w, pose.xy, pose.z, pose.w);
    CageVertex vertex = unpackVertex(inputVertex());
    return CageVertex(placedPoint(instance, vertex.position), turnedBy(instance, vertex.normal),
                      vec4(turnedBy(instance, vertex.tangent.xyz), vertex.tangent.w), vertex.uv);
}

uvec4 inputMaterial() {
    return packMaterial(inputVertex(), packAppearance(vec3(1.0), 0u, 0u));
}
