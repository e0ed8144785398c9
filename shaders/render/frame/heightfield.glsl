// The terrain's height, for any pass.
#ifndef FROBLINS_HEIGHTFIELD_GLSL
#define FROBLINS_HEIGHTFIELD_GLSL

#include "shaders/render/frame/frame.glsl"

layout(set = 1, binding = 1) uniform sampler2D heightMap;

// Interpolated here, since not every device filters 32-bit floats, and those that do keep only 8 bits of the weight.
float heightOfSample(vec2 at) {
    vec2 cell = floor(at);
    vec4 corners = textureGather(heightMap, (cell + 1.0) / frame.samples);
    vec2 rows = mix(corners.wx, corners.zy, at.x - cell.x);
    return mix(rows.x, rows.y, at.y - cell.y);
}

// The height of the drawn surface. Any stage.
float groundHeight(vec2 ground) {
    return heightOfSample(sampleOfGround(frame.grid, ground));
}

// For maps with a texel for each of the heightfield's samples.
vec2 uvOfSample(vec2 at) {
    return (at + 0.5) / frame.samples;
}

// The light map has a texel for every second sample.
vec2 lightUvOfSample(vec2 at) {
    return (at + 1.0) / (frame.samples + 1.0);
}

// Metres of rise for each metre along x and along z, measured over `reach` samples to each side.
vec2 gradientAtSample(vec2 at, float reach) {
    vec2 rise = vec2(heightOfSample(at + vec2(reach, 0.0)) - heightOfSample(at - vec2(reach, 0.0)),
                     heightOfSample(at + vec2(0.0, reach)) - heightOfSample(at - vec2(0.0, reach)));
    return rise / (2.0 * reach * spacingAtSample(frame.grid, at));
}

vec3 normalOfGradient(vec2 gradient) {
    return normalize(vec3(-gradient.x, 1.0, -gradient.y));
}

#endif
