#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation a listed mesh: works out once what all of its vertices would need to.

#include "shaders/render/characters/individual.glsl"
#include "shaders/render/characters/instance.glsl"
#include "shaders/render/characters/lists.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindPoseSlots) readonly buffer PoseSlots {
    uint poseSlots[];
};
layout(binding = kBindOutput) writeonly buffer Instances {
    MeshInstance instances[];
};

const bool kForCamera = kVariant != 0u;

void main() {
    uint member = gl_GlobalInvocationID.x;
    if (member >= listStart(kForCamera ? kMeshTierCount : kListImpostorCasters)) {
        return;
    }
    uint index = listMembers[member];
    Agent agent = fetchAgent(index);
    vec3 position = positionOf(agent);
    instances[member].position = position;
    instances[member].scale = scaleOf(agent);
    instances[member].facing = facingOf(agent);
    instances[member].slot = poseSlots[index];
    if (kForCamera) {
        instances[member].looks = packLooks(tintOf(agent), skinOf(agent)) | shadowLayerAround(boundingSphere(agent))
                                                                                << kShadowLayerShift;
        instances[member].light = packLight(localLight(position + vec3(0.0, 0.5 * crowd.height, 0.0)));
    }
}
