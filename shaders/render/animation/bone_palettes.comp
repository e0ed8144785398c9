#version 460
#extension GL_GOOGLE_include_directive : require
// Animation sampling. A workgroup takes one listed character, samples its clip from the texture array, blends it with
// the clip that it is leaving, and writes a matrix for each bone: its bone palette.
//
// Reads:  a list of agents, and the model's clips.
// Writes: a row of the palette image for each, and that row's number under the agent's index.
// Paper:  Oat and Tatarchuk (2008), "GPU Animation Sampling and Control" and "Animation Texture Layout".

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/clip_playback.glsl"

layout(local_size_x = 32) in;
layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 1, rgba32f) writeonly uniform image2D palettes; // three texels a bone
layout(binding = 2) writeonly buffer PaletteRows {
    uint paletteRows[];
};

// Filtering of 32-bit floats is optional in Vulkan, so the two frames are mixed here.
vec4 sampleClip(Playhead at, uint x) {
    ivec3 texel = ivec3(x, at.frameAndLayer);
    return mix(imageLoad(clips, texel), imageLoad(clips, texel + ivec3(0, 1, 0)), at.between);
}

void main() {
    uint index = itemOf(listed, gl_WorkGroupID.y);
    uint row = gl_WorkGroupID.y;
    Agent agent = loadAgent(index);
    if (gl_LocalInvocationIndex == 0u) {
        paletteRows[index] = row;
    }

    Playhead present = playhead(agent, actionOf(agent));
    uint width = 3u * model.boneCount;
    float blend = blendOf(agent);
    if (blend < 1.0) {
        Playhead past = playhead(agent, agentPreviousAction(agent));
        for (uint x = gl_LocalInvocationIndex; x < width; x += gl_WorkGroupSize.x) {
            imageStore(palettes, ivec2(x, row), mix(sampleClip(past, x), sampleClip(present, x), blend));
        }
        return;
    }
    for (uint x = gl_LocalInvocationIndex; x < width; x += gl_WorkGroupSize.x) {
        imageStore(palettes, ivec2(x, row), sampleClip(present, x));
    }
}
