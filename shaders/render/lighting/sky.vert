#version 460
#extension GL_GOOGLE_include_directive : require
// A dome at the far plane. The sky's gradient is smooth, so it is worked out here.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/clouds.glsl"

layout(constant_id = kIdOutdoors) const bool kOutdoors = true;

layout(location = 0) in vec3 direction;
layout(location = 0) out vec3 ray;
layout(location = 1) out vec3 clearSky;
layout(location = 2) out vec3 litCloud;
layout(location = 3) flat out vec2 drift;

void main() {
    ray = direction;
    drift = cloudDrift();
    // At the horizon the sky becomes the haze, into which the farthest ground fades.
    vec3 hazeLight = frame.air.hazeColor + 0.7 * sunGlow(direction);
    clearSky = kOutdoors ? mix(hazeLight, skyLight(direction), smoothstep(0.0, 0.09, direction.y))
                         : hazeLight * (1.0 - 0.7 * smoothstep(0.0, 0.5, direction.y));
    litCloud = cloudLight() + 1.5 * sunGlow(direction);
    gl_Position = frame.clipFromWorld * vec4(direction, 0.0);
}
