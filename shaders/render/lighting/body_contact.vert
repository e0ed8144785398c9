#version 460
#extension GL_GOOGLE_include_directive : require
// Ambient occlusion. Lays the baked occlusion of a character's present pose on the contact map.
//
// Reads:  the frustum's lists of meshes, and the agents.
// Writes: a splat for body_contact.frag.

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/clip_playback.glsl"
#include "shaders/render/lighting/contact.h"
#include "shaders/render/lighting/contact_splat.glsl"
#include "shaders/render/visibility/frustum.glsl"

layout(push_constant) uniform Push {
    BodyContactParameters parameters;
};

layout(location = 1) flat out vec4 centreAndAxis; // of the picture; its x axis is over its side
layout(location = 2) flat out vec2 layerAndStrength;

void main() {
    Agent agent = loadAgent(listItems[gl_InstanceIndex]);
    ActionClip clip = model.actions[blendOf(agent) < 0.5 ? agentPreviousAction(agent) : actionOf(agent)];
    vec3 feet = positionOf(agent);
    float reach = parameters.reach * scaleOf(agent) * buildOf(agent);
    // It fades before its character becomes an impostor. Those outside the frustum are listed only with culling off.
    float pixels = scaleOf(agent) * model.height * frame.pixelsPerMetre / distance(feet, frame.eye);
    float strength =
        smoothstep(0.9, 1.5, pixels / parameters.leastPixels) * float(touchesFrustum(boundingSphere(agent)));

    uint picture = uint(phaseOf(agent, clip) * float(kContactFrames) + 0.5) % kContactFrames;
    centreAndAxis = vec4(feet.xz, facingOf(agent) / (2.0 * reach));
    layerAndStrength = vec2(clip.layer * kContactFrames + picture, strength);
    emitSplatCorner(feet.xz, strength > 0.0 ? reach : 0.0);
}
