#version 460
#extension GL_GOOGLE_include_directive : require
// The light map's first pass. It marches toward the sun from each texel, to find how much of the sun reaches it and
// how high the terrain's shadow stands there. Keeping the sun apart from the rest of the light is what lets the shadow
// maps take it away without doubling the terrain's own shadow.
//
// Reads:  the heights and the ground's colours.
// Writes: the light map's sun layer, and the light that the ground gives back, for the bounce.
// Paper:  Oat and Tatarchuk (2008), "Detecting Direct Sun Light" and "Double Shadow Fix".

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/terrain/materials.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform Band {
    int firstRow;
};
layout(binding = 0) uniform sampler2D colorMap;
layout(binding = 1, rgba16f) uniform writeonly image2DArray lightMap;
layout(binding = 2, rgba16f) uniform writeonly image2D bounceMap;

const int kSteps = 48;
const float kLaterBounces = 1.35; // a rough allowance for them
const float kPenumbra = 0.035;    // radians each side: much wider than the real sun, for soft shadows

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (any(greaterThanEqual(texel, imageSize(bounceMap)))) {
        return;
    }
    vec2 at = 2.0 * vec2(texel);
    vec2 ground = groundOfSample(frame.grid, at);
    float height = heightOfSample(at);
    float run = max(length(frame.sunDirection.xz), 1e-3);
    vec2 heading = frame.sunDirection.xz / run;
    float climb = frame.sunDirection.y / run;
    float spread = min(kPenumbra, 0.5 * climb);

    float range = 1.5 * length(spacingAtSample(frame.grid, at));
    float growth = pow(700.0 * frame.landscapeScale / range, 1.0 / float(kSteps));
    float clearance = 1.0; // in penumbra widths
    vec2 tops = vec2(0.0);
    for (int i = 0; i < kSteps; ++i, range *= growth) {
        float above = groundHeight(ground + heading * range) - height - climb * range;
        clearance = min(clearance, -above / (spread * range));
        tops = max(tops, above + vec2(-spread, spread) * range);
    }
    float sun = smoothstep(-1.0, 1.0, clearance);
    imageStore(lightMap, ivec3(texel, kSunLayer), vec4(sun, tops, 0.0));

    vec3 normal = normalOfGradient(gradientAtSample(at, 2.0));
    vec3 albedo = squared(textureLod(colorMap, uvOfSample(at), 0.0).rgb);
    vec3 received =
        frame.air.sunlight * sun * max(dot(normal, frame.sunDirection), 0.0) + skyLight(vec3(0.6, 0.8, 0.0));
    imageStore(bounceMap, texel, vec4(kLaterBounces * albedo * received, 1.0));
}
