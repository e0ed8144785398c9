#version 460
#extension GL_GOOGLE_include_directive : require
// Animation sampling. A workgroup takes one listed character, samples its clip from the texture array, blends it with
// the clip that it is leaving, and writes a matrix for each bone: its bone palette. The matrices take on
// the individual's quirks, build and slope, and the weights of its morph targets follow them.
//
// Reads:  a list of agents, and the model's clips.
// Writes: a row of the palette image and of the rotations for each, and that row's number under the agent's index.
// Paper:  Oat and Tatarchuk (2008), "GPU Animation Sampling and Control" and "Animation Texture Layout".

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/bone_rotations.glsl"
#include "shaders/render/animation/quirks.glsl"

layout(local_size_x = 32) in; // at least a quarter of the most morph targets
layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 1, rgba32f) writeonly uniform image2D palettes; // three texels a bone
layout(binding = 2) writeonly buffer PaletteRows {
    uint paletteRows[];
};
layout(binding = 3, rgba32ui) writeonly uniform uimage2D rotations; // a texel a bone

// Filtering of 32-bit floats is optional in Vulkan, so the two frames are mixed here.
vec4 sampleClip(Playhead at, uint x) {
    ivec3 texel = ivec3(x, at.frameAndLayer);
    return mix(imageLoad(clips, texel), imageLoad(clips, texel + ivec3(0, 1, 0)), at.between);
}

// The nearest frame will do, since a pivot that is a little off moves the bones by far less.
vec3 posedPivot(Playhead at, Quirk quirk) {
    ivec3 texel = ivec3(3u * (quirk.bits & 255u), at.frameAndLayer) + ivec3(0, at.between > 0.5, 0);
    return vec4(quirk.pivot, 1.0) * mat3x4(imageLoad(clips, texel), imageLoad(clips, texel + ivec3(1, 0, 0)),
                                           imageLoad(clips, texel + ivec3(2, 0, 0)));
}

void main() {
    uint index = itemOf(listed, gl_WorkGroupID.y);
    uint row = gl_WorkGroupID.y;
    Agent agent = loadAgent(index);
    if (gl_LocalInvocationIndex == 0u) {
        paletteRows[index] = row;
    }

    Playhead present = playhead(agent, actionOf(agent));
    Playhead past = playhead(agent, agentPreviousAction(agent));
    float blend = blendOf(agent);
    float scale = scaleOf(agent);
    vec3 build = vec3(buildOf(agent), 1.0, buildOf(agent));
    vec2 turn = scale * facingOf(agent);
    vec4 large = largeCausesOf(agent);
    float blink = blinkOf(agent);
    vec2 stance = stanceOf(agent);
    uvec2 actionShifts = 8u + uvec2(agentPreviousAction(agent), actionOf(agent));
    float height = model.height;
    uint boneCount = model.boneCount;
    uint bone = gl_LocalInvocationIndex;
    if (kHasMorphs && bone < model.morphTexels) {
        vec4 weights = mix(sampleClip(past, 3u * boneCount + bone), sampleClip(present, 3u * boneCount + bone), blend);
        imageStore(palettes, ivec2(3u * boneCount + bone, row), weights);
        imageStore(rotations, ivec2(boneCount + bone, row), floatBitsToUint(weights));
    }
    if (bone >= boneCount) {
        return;
    }
    do {
        mat3x4 rows;
        for (uint i = 0u; i < 3u; ++i) {
            rows[i] = sampleClip(present, 3u * bone + i);
            if (blend < 1.0) {
                rows[i] = mix(sampleClip(past, 3u * bone + i), rows[i], blend);
            }
        }
        vec4 rig = imageLoad(clips, ivec3(bone, 0, model.rigLayer));
        for (uint left = uint(rig.w); left != 0u; left &= left - 1u) {
            uint own = uint(findLSB(left));
            Quirk quirk = loadQuirk(own);
            vec2 works = vec2(ivec2(uvec2(quirk.bits) >> actionShifts & 1u));
            vec3 pivot = (quirk.bits & kQuirkHasSubtree) == 0u
                             ? quirk.pivot
                             : mix(posedPivot(past, quirk), posedPivot(present, quirk), blend);
            rows = withQuirk(rows, quirk,
                             changeBy(quirk, amountOf(quirk, own, agent, large, blink), mix(works.x, works.y, blend)),
                             pivot);
        }
        rows = mat3x4(build.x * rows[0], rows[1], build.z * rows[2]);
        // A shear lays a low bone on the slope, and leaves the body upright.
        float low = 1.0 - smoothstep(kLowBone, kHighBone, dot(rows[1], vec4(rig.xyz, 1.0)) / height);
        rows[1] += low * (stance.x * rows[0] + stance.y * rows[2]);
        for (uint i = 0u; i < 3u; ++i) {
            imageStore(palettes, ivec2(3u * bone + i, row), rows[i]);
        }
        mat3 inWorld = mat3(turn.y * rows[0].xyz + turn.x * rows[2].xyz, scale * rows[1].xyz,
                            turn.y * rows[2].xyz - turn.x * rows[0].xyz);
        imageStore(rotations, ivec2(bone, row), packRotation(inWorld));
        bone += gl_WorkGroupSize.x;
    } while (bone < boneCount);
}
