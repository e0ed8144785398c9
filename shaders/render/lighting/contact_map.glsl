// The contact map is the ground from above: how much of the sky the bodies over each point hide, and the light that
// lanterns, ghosts and poison throw on it. It is drawn afresh for each frame. Its texels are smallest at a point ahead
// of the eye, and grow along each axis so that it reaches any distance.
#ifndef FROBLINS_CONTACT_MAP_GLSL
#define FROBLINS_CONTACT_MAP_GLSL

#include "shaders/render/frame/frame.glsl"

layout(set = 1, binding = 4) uniform sampler2D contactMap;

// The map holds the square root of the light's share of this.
const float kBrightestContactLight = 4.0;

// From -1 to 1.
vec2 onContactMap(vec2 ground) {
    vec2 offset = ground - frame.contactCentre;
    return offset / (abs(offset) + frame.contactKnee);
}

vec2 groundOfContactMap(vec2 point) {
    return frame.contactCentre + frame.contactKnee * point / max(1.0 - abs(point), 1e-4);
}

struct Contact {
    vec3 light; // multiplies albedo
    float occlusion;
};

Contact contactAt(vec2 ground) {
    vec4 texel = textureLod(contactMap, 0.5 + 0.5 * onContactMap(ground), 0.0);
    return Contact(kBrightestContactLight * texel.rgb * texel.rgb, texel.a);
}

// It dims the sun too, which the shadow maps are too coarse to do right beside a foot.
float groundShareUnder(Contact contact) {
    return 1.0 - 0.82 * contact.occlusion;
}

#endif
