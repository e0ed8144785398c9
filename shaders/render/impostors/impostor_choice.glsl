// Picks the baked frame and view that are nearest to how a character is seen, and sets that cell's quad in the world.
// Define IMPOSTOR_CELLS_BINDING first.
#include "shaders/render/animation/clip_playback.glsl"
#include "shaders/render/impostors/impostors.h"
#include "shaders/render/models/character_instance.glsl"

layout(binding = IMPOSTOR_CELLS_BINDING, rgba32f) readonly uniform image2D cells; // x: three texels a view; y: frame

// Of the radius. The quad cuts through the body; moving it toward the eye keeps the ground off its feet.
const float kForwardShift = 0.4;

struct ImpostorQuad {
    uint cell;
    vec3 centre;
    vec3 right; // from the centre to the edge
    vec3 up;
};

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

ImpostorQuad quadFacing(Agent agent, vec3 position, vec3 toViewer) {
    vec2 facing = facingOf(agent);
    uint view = nearestView(rotateY(vec2(-facing.x, facing.y), toViewer));
    uint layer = nearestFrame(agent);
    ivec2 at = ivec2(3u * view, layer);
    vec2 turn = scaleOf(agent) * buildOf(agent) * facing;
    vec3 stretch = vec3(1.0, scaleOf(agent), 1.0);
    return ImpostorQuad(layer * kImpostorViews + view, position + stretch * rotateY(turn, imageLoad(cells, at).xyz),
                        stretch * rotateY(turn, imageLoad(cells, at + ivec2(1, 0)).xyz),
                        stretch * rotateY(turn, imageLoad(cells, at + ivec2(2, 0)).xyz));
}

ImpostorQuad quadForCamera(Agent agent, vec3 position) {
    ImpostorQuad quad =
        quadFacing(agent, position, normalize(frame.eye - position - vec3(0.0, 0.5 * model.height, 0.0)));
    float shrink = max(1.0 - kForwardShift * scaleOf(agent) * model.radius / distance(frame.eye, quad.centre), 0.5);
    return ImpostorQuad(quad.cell, mix(frame.eye, quad.centre, shrink), shrink * quad.right, shrink * quad.up);
}
