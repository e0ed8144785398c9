// A vertex of a prop's model, and the instance that places it.
#include "shaders/render/meshes/prop_placement.glsl"

layout(location = 0) in vec3 modelPosition;
layout(location = 1) in vec4 modelNormal;
layout(location = 2) in vec4 paint;
layout(location = 3) in vec4 finish;
layout(location = 4) in vec4 placement;
layout(location = 5) in vec4 pose;

PropInstance inputInstance() {
    return PropInstance(placement.xyz, placement.w, pose.xy, pose.z, pose.w);
}
