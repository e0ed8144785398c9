// The sky's light and the haze.
#ifndef FROBLINS_ATMOSPHERE_GLSL
#define FROBLINS_ATMOSPHERE_GLSL

#include "shaders/render/frame/heightfield.glsl"

// The sunlight that the air scatters forward: a wide lobe and a narrow one.
vec3 sunGlow(vec3 direction) {
    float wide = 0.5 + 0.5 * dot(direction, frame.sunDirection);
    wide *= wide;
    wide *= wide;
    float narrow = wide * wide;
    narrow *= narrow;
    return frame.air.sunlight * frame.air.glow * (wide + narrow * narrow);
}

// Without the sun's disc and the clouds.
vec3 skyLight(vec3 direction) {
    float low = 1.0 - max(direction.y, 0.0);
    low *= low;
    return mix(frame.air.zenith, frame.air.horizon, low * low) + sunGlow(direction) * (0.3 + 0.7 * low);
}

// Of a cloud's sunlit side, away from the glow.
vec3 cloudLight() {
    return mix(frame.air.horizon, 0.33 * frame.air.sunlight + 0.55 * frame.air.horizon, float(frame.air.glow > 0.0));
}

// A colour at `position` reaches the eye as colour * a + rgb. The haze thins exponentially with height, and
// starts further off for a higher eye, so that the valley is as clear from above as from within.
vec4 hazeAt(vec3 position) {
    vec3 ray = position - frame.eye;
    float range = length(ray);
    vec3 heights = max(vec3(frame.eye.y, frame.eye.y + 0.5 * ray.y, position.y), 0.0);
    float density = dot(exp(-heights / frame.air.hazeHeight), vec3(1.0, 4.0, 1.0) / 6.0); // Simpson's rule
    float clear = exp(-frame.air.hazePerMetre * density * max(range - frame.air.hazeStart - 1.6 * heights.x, 0.0));
    return vec4((frame.air.hazeColor + 0.7 * sunGlow(ray / max(range, 1e-3))) * (1.0 - clear), clear);
}

#endif
