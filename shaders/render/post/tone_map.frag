#version 460
#extension GL_GOOGLE_include_directive : require
// From the scene's linear light to the output's sRGB: bloom, a vignette, a filmic curve, and dither against banding.
//
// Reads:  the scene's light, at the render scale, and the bloom.
// Writes: the finished picture.

#include "shaders/render/frame/constant_ids.h"

layout(constant_id = kIdHasBloom) const bool kHasBloom = false;
layout(constant_id = kIdUpscales) const bool kUpscales = false; // the scene is smaller than the output

layout(push_constant) uniform Pyramid {
    float levelShare; // the bloom is the sum of its levels
};

layout(binding = 0) uniform sampler2D scene;
layout(binding = 1) uniform sampler2D bloom;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const float kExposure = 0.92;
const float kBloomStrength = 0.4;
const float kVignette = 0.42;
const float kBrightest = 1e3; // the curve holds for neither infinite nor negative light

// The form of Narkowicz's fit to the ACES curve, with a gentler toe that keeps the colour in the shade, and a longer
// shoulder.
vec4 curve(vec4 light) {
    return min(light * (2.62 * light + 0.1) / (light * (2.43 * light + 0.98) + 0.23), 1.0);
}

// On each channel alone, the curve would wash a sunlit green to yellow and then white. So it is mostly applied to the
// brightest, with the others kept in proportion. Only light far past white loses its colour, as a flame's core does.
vec3 filmic(vec3 light) {
    float peak = max(max(light.r, light.g), max(light.b, 1e-5));
    vec4 mapped = curve(vec4(light, peak));
    return mix(light * (mapped.a / peak), mapped.rgb, 0.32 + 0.68 * peak / (peak + 3.5));
}

// Within half an 8-bit step of the sRGB curve, and far cheaper than pow() on a CPU.
vec3 encodeSrgb(vec3 linear) {
    vec3 lifted = linear + 0.007;
    return (1.034949 * lifted - 0.012013) * inversesqrt(lifted) - 0.082363 * linear + 0.056192;
}

void main() {
    vec3 light = kUpscales ? textureLod(scene, uv, 0.0).rgb : texelFetch(scene, ivec2(gl_FragCoord.xy), 0).rgb;
    if (kHasBloom) {
        light += kBloomStrength * levelShare * textureLod(bloom, uv, 0.0).rgb;
    }
    vec2 offCentre = uv - 0.5;
    light *= kExposure * (1.0 - kVignette * dot(offCentre, offCentre));
    float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    color = vec4(encodeSrgb(filmic(clamp(light, 0.0, kBrightest))) + dither / 255.0, 1.0);
}
