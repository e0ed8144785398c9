// The colours of the diagnostic views.
#ifndef FROBLINS_PAINT_GLSL
#define FROBLINS_PAINT_GLSL

#include "shaders/render/characters/uniforms.glsl"

vec3 tierColor(uint tier) {
    const vec3 kColors[] =
        vec3[](vec3(1.0, 0.03, 0.02), vec3(0.03, 0.9, 0.03), vec3(0.05, 0.2, 1.0), vec3(0.02, 0.07, 0.9),
               vec3(0.01, 0.02, 0.6), vec3(0.9, 0.7, 0.02), vec3(0.9, 0.7, 0.02));
    return kColors[tier];
}

vec3 diagnosticColor(uint tier, vec3 normal) {
    float relief = 0.6 + 0.4 * dot(normal, kSunDirection);
    switch (kPaint) {
    case kPaintLod:
        return tierColor(tier) * relief;
    case kPaintNormals:
        return pow(max(0.5 + 0.5 * normal, 0.0), vec3(2.2));
    case kPaintWireFill:
        return vec3(0.02, 0.03, 0.04) * relief;
    default:
        return vec3(0.5, 0.9, 0.6) * relief;
    }
}

#endif
