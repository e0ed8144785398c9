#version 460
#extension GL_GOOGLE_include_directive : require
// One phase of occlusion culling for impostors. An invocation tests the very quad that its character would be drawn as.
//
// Reads:  the frustum's lists, the agents, the atlas's cells and the Hi-Z pyramid.
// Writes: the flags of the phase's list of impostors, and what showed.

#define IMPOSTOR_CELLS_BINDING 4
#include "shaders/render/impostors/impostor_choice.glsl"
#include "shaders/render/visibility/phases.glsl"

bool isOccluded(ImpostorQuad quad) {
    const float kRounding = 1.002; // its sides are kept as halves
    vec3 right = kRounding * quad.right;
    vec3 up = kRounding * quad.up;
    vec3 a = inView(quad.centre - right - up);
    vec3 b = inView(quad.centre + right - up);
    vec3 c = inView(quad.centre - right + up);
    vec3 d = b + c - a;
    vec4 ahead = vec4(a.z, b.z, c.z, d.z);
    vec4 x = vec4(a.x, b.x, c.x, d.x) / ahead;
    vec4 y = vec4(a.y, b.y, c.y, d.y) / ahead;
    vec2 low = pixelOfSlopes(vec2(min(min(x.x, x.y), min(x.z, x.w)), min(min(y.x, y.y), min(y.z, y.w))));
    vec2 high = pixelOfSlopes(vec2(max(max(x.x, x.y), max(x.z, x.w)), max(max(y.x, y.y), max(y.z, y.w))));
    return isOccluded(low - pixelMargin(), high + pixelMargin(), min(min(a.z, b.z), min(c.z, d.z)) / kRounding);
}

void main() {
    loadHiZView();
    const ListRange kImpostors = ListRange(kListImpostors, kListPoints);
    uint place = min(gl_GlobalInvocationID.x, lengthOf(kImpostors) - 1u);
    Agent agent = loadAgent(itemOf(kImpostors, place));
    uint before = shownBefore(agent);
    bool isHidden = kCullingPhase == kPhaseSecond && isOccluded(quadForCamera(agent, positionOf(agent)));
    uint shown = isHidden ? 0u : kAllClusters;
    if (place == gl_GlobalInvocationID.x) {
        remember(agent, shown);
        if (isDrawnNow(before, shown)) {
            addToList(kListVisibleImpostors, place, phase.itemCount);
        }
    }
}
