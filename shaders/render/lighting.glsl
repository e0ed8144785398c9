// The ground and the light, as every surface sees them.
#ifndef FROBLINS_LIGHTING_GLSL
#define FROBLINS_LIGHTING_GLSL

#include "shaders/render/frame.h"

layout(set = 1, binding = 0) uniform FrameBlock {
    FrameUniforms frame;
};

// The height of the drawn surface. Any stage.
float groundHeight(vec2 ground) {
    return 0.0;
}

// The light map and the haze at one place. They vary slowly, so a character looks them up once, in compute.
const int kLocalLightTerms = 4;
struct LocalLight {
    vec4 terms[kLocalLightTerms];
};

LocalLight localLight(vec3 position) {
    return LocalLight(
        vec4[](vec4(2.0, 1.7, 1.3, 0.0), vec4(0.2, 0.25, 0.35, 0.0), vec4(0.0), vec4(0.0, 0.0, 0.0, 1.0)));
}

// These two multiply albedo. Any stage.
vec3 dominantLight(LocalLight light, vec3 normal) {
    return light.terms[0].rgb * max(dot(normal, frame.sunDirection), 0.0);
}

vec3 residualLight(LocalLight light, vec3 normal) {
    return light.terms[1].rgb * (1.0 + 0.5 * normal.y);
}

// A colour reaches the eye as colour * a + rgb.
vec4 haze(LocalLight light) {
    return light.terms[3];
}

// How much of the dominant light passes the shadow maps, with one fetch. Any stage.
float coarseShadow(vec3 position, vec3 normal) {
    return 1.0;
}

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 albedo;
    float occlusion;
    float roughness;
    float metallic;
};

// Diffuse, gloss, filtered shadow and haze, in a fragment shader. Its diffuse part is what the functions above give,
// so that a character keeps its colour as it changes LOD.
vec3 shadeSurface(Surface surface, LocalLight light) {
    vec3 lit = dominantLight(light, surface.normal) + residualLight(light, surface.normal) * surface.occlusion;
    return surface.albedo * lit * haze(light).a + haze(light).rgb;
}

#endif
