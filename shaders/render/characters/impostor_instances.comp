#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation a listed impostor: picks the baked frame and view that are nearest to how the camera, or the sun,
// sees the character, and sets that cell's quad in the world.

#include "shaders/render/characters/impostors.h"
#include "shaders/render/characters/individual.glsl"
#include "shaders/render/characters/instance.glsl"
#include "shaders/render/characters/lists.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindImpostorCells, rgba32f) readonly uniform image2D cells; // x: three texels a view; y: frame
layout(binding = kBindOutput) writeonly buffer Instances {
    ImpostorInstance instances[];
};

const bool kForCamera = kVariant != 0u;

// Of the radius. The quad cuts through the body; moving it toward the eye keeps the ground off its feet.
const float kForwardShift = 0.4;

uint nearestView(vec3 toViewer) {
    float elevation = asin(clamp(toViewer.y, -1.0, 1.0));
    uint ring = uint(clamp(round((elevation - kFirstRingElevation) / kRingSpacing), 0.0, float(kImpostorRings - 1u)));
    float turns = atan(toViewer.x, toViewer.z + 1e-9) / (2.0 * kPi) + 1.0;
    return firstViewOfRing(ring) + uint(turns * float(viewsOnRing(ring)) + 0.5) % viewsOnRing(ring);
}

uint nearestFrame(Agent agent) {
    ActionClip clip = crowd.actions[blendOf(agent) < 0.5 ? agentPreviousAction(agent) : actionOf(agent)];
    uint frameInClip = uint(phaseOf(agent, clip) * float(clip.impostorFrameCount) + 0.5);
    return clip.firstImpostorFrame + (frameInClip < clip.impostorFrameCount ? frameInClip : 0u);
}

// Looks from just outside the body, so that the character's own shadow does not count.
float sunlightAt(vec3 position, float height) {
    return coarseShadow(position + height * (vec3(0.0, 1.0, 0.0) * crowd.height) + 0.4 * crowd.height * kSunDirection,
                        kSunDirection);
}

void main() {
    uint first = listStart(kForCamera ? kListImpostors : kListImpostorCasters);
    uint end = listStart(kForCamera ? kListSpecks : kListNear);
    uint listed = gl_GlobalInvocationID.x;
    if (first + listed >= end) {
        return;
    }
    Agent agent = fetchAgent(listMembers[first + listed]);
    vec3 position = positionOf(agent);
    vec2 facing = facingOf(agent);
    float scale = scaleOf(agent);
    vec3 middle = position + vec3(0.0, 0.5 * crowd.height, 0.0);
    vec3 toViewer = kForCamera ? normalize(frame.eye - middle) : kSunDirection;

    uint view = nearestView(turned(vec2(-facing.x, facing.y), toViewer));
    uint layer = nearestFrame(agent);
    vec3 centre = position + scale * turned(facing, imageLoad(cells, ivec2(3u * view, layer)).xyz);
    vec3 right = turned(facing, imageLoad(cells, ivec2(3u * view + 1u, layer)).xyz);
    vec3 up = turned(facing, imageLoad(cells, ivec2(3u * view + 2u, layer)).xyz);

    if (kForCamera) {
        float range = distance(frame.eye, centre);
        float shrink = max(1.0 - kForwardShift * scale * crowd.radius / range, 0.5);
        float pixels = 2.0 * sqrt(length(right) * length(up)) * scale * crowd.pixelsPerMetre / range;
        float level = clamp(floor(log2(float(kImpostorCellPixels) / pixels) + 0.2), 0.0, float(kImpostorLevels - 1u));
        centre = mix(frame.eye, centre, shrink);
        scale *= shrink;
        instances[listed].looks = packLooks(tintOf(agent), skinOf(agent)) | shadowLayerAround(boundingSphere(agent))
                                                                                << kShadowLayerShift;
        instances[listed].level = level;
        instances[listed].sunlight = vec2(sunlightAt(position, 0.1), sunlightAt(position, 0.8));
        instances[listed].light = packLight(localLight(middle));
    }
    instances[listed].centre = centre;
    instances[listed].cell = layer * kImpostorViews + view;
    instances[listed].right = packHalves(vec4(scale * right, facing.x));
    instances[listed].up = packHalves(vec4(scale * up, facing.y));
}
