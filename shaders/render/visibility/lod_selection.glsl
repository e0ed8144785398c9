// LOD selection by size on screen.
#ifndef FROBLINS_LOD_SELECTION_GLSL
#define FROBLINS_LOD_SELECTION_GLSL

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/visibility/visibility.h"

float pixelsOnScreen(float metres, float range) {
    return metres * frame.pixelsPerMetre / range;
}

// The finest LOD whose threshold `pixels` reaches; one past the last if there is none.
uint selectLod(LodThresholds thresholds, float pixels) {
    uvec4 missed =
        uvec4(lessThan(vec4(pixels), thresholds.minPixels[0])) + uvec4(lessThan(vec4(pixels), thresholds.minPixels[1]));
    return missed.x + missed.y + missed.z + missed.w;
}

#endif
