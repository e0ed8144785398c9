#version 460
#extension GL_GOOGLE_include_directive : require
// One workgroup a character: samples its clips from the texture array, blends them, and writes its bone palette.
// It runs twice a frame, first for the near tier and the casters, then for the other meshes that occlusion has left.

#include "shaders/render/characters/individual.glsl"
#include "shaders/render/characters/lists.glsl"

layout(local_size_x = 32) in;
layout(binding = kBindClips,
       rgba32f) readonly uniform image2DArray clips; // x: three rows a bone; y: frame; layer: clip
layout(binding = kBindOutput, rgba32f) writeonly uniform image2D palettes;
layout(binding = kBindPoseSlots) writeonly buffer PoseSlots {
    uint poseSlots[];
};
layout(binding = kBindWork) readonly buffer WorkBlock {
    Work work;
};

const bool kLate = kVariant != 0u;

struct Playhead {
    ivec2 frameAndLayer;
    float between;
};

Playhead playhead(Agent agent, uint action) {
    ActionClip clip = crowd.actions[action];
    float at = phaseOf(agent, clip) * float(clip.lastFrame);
    uint before = min(uint(at), clip.lastFrame - 1u);
    return Playhead(ivec2(before, clip.layer), at - float(before));
}

// Filtering of 32-bit floats is optional in Vulkan, so the two frames are mixed here.
vec4 sampleRow(Playhead at, uint row) {
    ivec3 texel = ivec3(row, at.frameAndLayer);
    return mix(imageLoad(clips, texel), imageLoad(clips, texel + ivec3(0, 1, 0)), at.between);
}

void main() {
    uint index = listMembers[listStart(kLate ? kListPosedLate : kListNear) + gl_WorkGroupID.x];
    uint slot = gl_WorkGroupID.x + (kLate ? work.early.poses.x : 0u);
    Agent agent = fetchAgent(index);
    if (gl_LocalInvocationIndex == 0u) {
        poseSlots[index] = slot;
    }

    Playhead present = playhead(agent, actionOf(agent));
    uint rows = 3u * crowd.boneCount;
    float blend = blendOf(agent);
    if (blend < 1.0) {
        Playhead past = playhead(agent, agentPreviousAction(agent));
        for (uint row = gl_LocalInvocationIndex; row < rows; row += gl_WorkGroupSize.x) {
            imageStore(palettes, ivec2(row, slot), mix(sampleRow(past, row), sampleRow(present, row), blend));
        }
        return;
    }
    for (uint row = gl_LocalInvocationIndex; row < rows; row += gl_WorkGroupSize.x) {
        imageStore(palettes, ivec2(row, slot), sampleRow(present, row));
    }
}
