// Tests of a bounding sphere against the camera's frustum and the shadow maps' boxes.
#ifndef FROBLINS_FRUSTUM_GLSL
#define FROBLINS_FRUSTUM_GLSL

#include "shaders/render/frame/frame.glsl"

// Whether the sphere may touch the frustum anywhere along `sweep`.
bool touchesFrustum(vec4 sphere, vec3 sweep) {
    float deepest = 0.0;
    for (int side = 0; side < 5; ++side) {
        vec4 plane = frame.frustum[side];
        deepest = min(deepest, dot(plane, vec4(sphere.xyz, 1.0)) + max(dot(plane.xyz, sweep), 0.0));
    }
    return deepest >= -sphere.w;
}

bool touchesFrustum(vec4 sphere) {
    return touchesFrustum(sphere, vec3(0.0));
}

// The box is open toward the sun: a caster shades it from any distance on that side.
bool touchesShadowView(vec4 sphere, uint view) {
    vec3 centre = (frame.shadowViews[view].clipFromWorld * vec4(sphere.xyz, 1.0)).xyz;
    vec3 reach = sphere.w * frame.shadowViews[view].clipPerMetre;
    return all(lessThanEqual(abs(centre.xy), 1.0 + reach.xy)) && centre.z >= -reach.z;
}

// A bit for each cascade that the sphere casts into.
uint cascadesOf(vec4 sphere) {
    uint mask = 0u;
    for (uint cascade = 0u; cascade < kMaxCascades; ++cascade) {
        mask |= touchesShadowView(sphere, cascade) ? 1u << cascade : 0u;
    }
    return mask & ((1u << frame.cascadeCount) - 1u);
}

#endif
