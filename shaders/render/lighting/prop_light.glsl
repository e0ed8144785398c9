// A prop is lit as a whole, once a frame. Two texels of a table hold its LocalLight as halves. In place of the last
// half are the sun's share at its foot and at its top, in seven bits each, and then its shadow layer.
#ifndef FROBLINS_PROP_LIGHT_GLSL
#define FROBLINS_PROP_LIGHT_GLSL

#include "shaders/render/lighting/lighting.glsl"

uvec4[2] packPropLight(LocalLight atFoot, float sunAtTop, uint shadowLayer) {
    uvec4 texels[2] = packLight(atFoot);
    uvec2 sun = uvec2(127.0 * vec2(atFoot.terms[3].a, sunAtTop) + 0.5);
    texels[1].w = texels[1].w & 0xFFFFu | sun.x << 16u | sun.y << 23u | shadowLayer << 30u;
    return texels;
}

// `height` is from 0 at its foot to 1 at its top.
LocalLight unpackPropLight(uvec4 first, uvec4 second, float height) {
    LocalLight light = unpackLight(first, second);
    vec2 sun = vec2(ivec2(second.w >> 16u, second.w >> 23u) & 127) / 127.0;
    light.terms[3].a = mix(sun.x, sun.y, clamp(height, 0.0, 1.0));
    return light;
}

uint shadowLayerOfProp(uvec4 second) {
    return second.w >> 30u;
}

// The share of its height at which a point lies. `sphere` holds the prop, and `foot` is the height of its origin.
float heightOnProp(vec3 position, vec4 sphere, float foot) {
    return (position.y - foot) / max(2.0 * (sphere.y - foot), 0.1);
}

#endif
