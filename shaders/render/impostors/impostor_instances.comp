#version 460
#extension GL_GOOGLE_include_directive : require
// Impostors: a distant character as one quad with a baked picture. An invocation takes one listed character, picks the
// baked frame and view that are nearest to how the camera, or the sun, sees it, and sets that cell's quad in the world.
// The papers stop at simplified meshes; this LOD is what carries the crowd to a million.
//
// Reads:  lists of agents, the atlas's cells and, for the camera, the light map and the shadow maps.
// Writes: an ImpostorInstance for each, in the lists' order.

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/clip_playback.glsl"
#include "shaders/render/impostors/impostors.h"
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(constant_id = kIdForCamera) const bool kForCamera = true; // or else for the sun
layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 1, rgba32f) readonly uniform image2D cells; // x: three texels a view; y: frame
layout(binding = 2) writeonly buffer Instances {
    ImpostorInstance instances[];
};

// Of the radius. The quad cuts through the body; moving it toward the eye keeps the ground off its feet.
const float kForwardShift = 0.4;

uint nearestView(vec3 toViewer) {
    float elevation = asin(clamp(toViewer.y, -1.0, 1.0));
    uint ring = uint(clamp(round((elevation - kFirstRingElevation) / kRingSpacing), 0.0, float(kImpostorRings - 1u)));
    float turns = atan(toViewer.x, toViewer.z + 1e-9) / (2.0 * kPi) + 1.0;
    return firstViewOfRing(ring) + uint(turns * float(viewsOnRing(ring)) + 0.5) % viewsOnRing(ring);
}

uint nearestFrame(Agent agent) {
    ActionClip clip = model.actions[blendOf(agent) < 0.5 ? agentPreviousAction(agent) : actionOf(agent)];
    uint frameInClip = uint(phaseOf(agent, clip) * float(clip.impostorFrameCount) + 0.5);
    return clip.firstImpostorFrame + (frameInClip < clip.impostorFrameCount ? frameInClip : 0u);
}

// Looks from just outside the body, so that the character's own shadow does not count.
float sunlightAt(vec3 position, float height) {
    return coarseShadow(position + height * (vec3(0.0, 1.0, 0.0) * model.height) + 0.4 * model.height * kSunDirection,
                        kSunDirection);
}

void main() {
    uint instance = gl_GlobalInvocationID.x;
    if (instance >= lengthOf(listed)) {
        return;
    }
    Agent agent = loadAgent(itemOf(listed, instance));
    vec3 position = positionOf(agent);
    vec2 facing = facingOf(agent);
    float scale = scaleOf(agent);
    vec3 middle = position + vec3(0.0, 0.5 * model.height, 0.0);
    vec3 toViewer = kForCamera ? normalize(frame.eye - middle) : kSunDirection;

    uint view = nearestView(rotateY(vec2(-facing.x, facing.y), toViewer));
    uint layer = nearestFrame(agent);
    vec3 centre = position + scale * rotateY(facing, imageLoad(cells, ivec2(3u * view, layer)).xyz);
    vec3 right = rotateY(facing, imageLoad(cells, ivec2(3u * view + 1u, layer)).xyz);
    vec3 up = rotateY(facing, imageLoad(cells, ivec2(3u * view + 2u, layer)).xyz);

    if (kForCamera) {
        float range = distance(frame.eye, centre);
        float shrink = max(1.0 - kForwardShift * scale * model.radius / range, 0.5);
        float pixels = 2.0 * sqrt(length(right) * length(up)) * scale * frame.pixelsPerMetre / range;
        float level = clamp(floor(log2(float(kImpostorCellPixels) / pixels) + 0.2), 0.0, float(kImpostorLevels - 1u));
        centre = mix(frame.eye, centre, shrink);
        scale *= shrink;
        instances[instance].appearance =
            packAppearance(tintOf(agent), skinOf(agent), shadowLayerAround(boundingSphere(agent)));
        instances[instance].level = level;
        instances[instance].sunlight = vec2(sunlightAt(position, 0.1), sunlightAt(position, 0.8));
        instances[instance].light = packLight(localLight(middle));
    }
    instances[instance].centre = centre;
    instances[instance].cell = layer * kImpostorViews + view;
    instances[instance].right = packHalves(vec4(scale * right, facing.x));
    instances[instance].up = packHalves(vec4(scale * up, facing.y));
}
