// Tests of a bounding sphere against the camera's frustum and the shadow maps' boxes.
#ifndef FROBLINS_FRUSTUM_GLSL
#define FROBLINS_FRUSTUM_GLSL

#include "shaders/render/frame/frame.glsl"

float insidePlane(vec4 plane, vec3 point, vec3 sweep) {
    return dot(plane.xyz, point) + plane.w + max(dot(plane.xyz, sweep), 0.0);
}

// Whether the sphere may touch the frustum anywhere along `sweep`. Here and below there is no loop or branch, within
// which lavapipe would load the uniforms lane by lane.
bool touchesFrustum(vec4 sphere, vec3 sweep) {
    vec4 sides =
        vec4(insidePlane(frame.frustum[0], sphere.xyz, sweep), insidePlane(frame.frustum[1], sphere.xyz, sweep),
             insidePlane(frame.frustum[2], sphere.xyz, sweep), insidePlane(frame.frustum[3], sphere.xyz, sweep));
    float near = insidePlane(frame.frustum[4], sphere.xyz, sweep);
    return min(min(min(sides.x, sides.y), min(sides.z, sides.w)), near) >= -sphere.w;
}

bool touchesFrustum(vec4 sphere) {
    return touchesFrustum(sphere, vec3(0.0));
}

// The box is open toward the sun: a caster shades it from any distance on that side.
bool touchesShadowView(vec4 sphere, uint view) {
    vec3 centre = (frame.shadowViews[view].clipFromWorld * vec4(sphere.xyz, 1.0)).xyz;
    vec3 reach = sphere.w * frame.shadowViews[view].clipPerMetre;
    return all(lessThanEqual(vec3(abs(centre.xy) - 1.0, -centre.z), reach));
}

// A bit for each cascade that the sphere casts into.
uint cascadesOf(vec4 sphere) {
    uint mask = uint(touchesShadowView(sphere, 0u)) | uint(touchesShadowView(sphere, 1u)) << 1u |
                uint(touchesShadowView(sphere, 2u)) << 2u;
    return mask & ((1u << frame.cascadeCount) - 1u);
}

#endif
