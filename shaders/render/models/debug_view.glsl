// The colours of the characters' debug views.
#ifndef FROBLINS_DEBUG_VIEW_GLSL
#define FROBLINS_DEBUG_VIEW_GLSL

#include "shaders/render/lighting/light_constants.glsl"
#include "shaders/render/models/character.glsl"

layout(constant_id = kIdDebugView) const uint kDebugView = kDebugNone;

vec3 lodColor(uint lod) {
    const vec3 kColors[] =
        vec3[](vec3(1.0, 0.03, 0.02), vec3(0.03, 0.9, 0.03), vec3(0.1, 0.4, 1.0), vec3(0.05, 0.2, 1.0),
               vec3(0.02, 0.07, 0.9), vec3(0.01, 0.02, 0.6), vec3(0.9, 0.7, 0.02), vec3(0.9, 0.7, 0.02));
    return kColors[lod];
}

bool showsDebugColor() {
    return kDebugView != kDebugNone || kShowsVerdicts;
}

vec3 debugColor(uint lod, vec3 normal, vec3 tint) {
    float relief = 0.6 + 0.4 * dot(normal, kSunDirection);
    switch (kDebugView) {
    case kDebugNone:
        return tint * relief;
    case kDebugLod:
        return lodColor(lod) * relief;
    case kDebugNormals:
        return pow(max(0.5 + 0.5 * normal, 0.0), vec3(2.2));
    case kDebugWireFill:
        return vec3(0.02, 0.03, 0.04) * relief;
    default:
        return vec3(0.5, 0.9, 0.6) * relief;
    }
}

#endif
