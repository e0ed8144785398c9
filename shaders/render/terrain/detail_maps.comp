#version 460
#extension GL_GOOGLE_include_directive : require
// Paints the three tiling textures. In soil and rock 0.5 is neutral, so their far mips change nothing.
//   soil:   the tone of grass; the tone of earth; how the earth's bumps face the sun; where earth wins over grass
//   rock:   its tone; how its surface tilts, along u and along v; where it wins over grass
//   clouds: density; the density a step toward the sun; finer billows, for smoke; and ripples

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/terrain/materials.glsl"
#include "shaders/render/terrain/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba8) uniform writeonly image2D soilMap;
layout(binding = 1, rgba8) uniform writeonly image2D rockMap;
layout(binding = 2, rgba8) uniform writeonly image2D cloudMap;

vec2 towardSun() {
    return normalize(frame.sunDirection.xz + 1e-4);
}

// Round stones in a share of the cells: how much of one is here, its tone, and how it faces the sun.
vec3 stones(vec2 uv, float cells, float share) {
    Cell cell = tilingCells(uv, vec2(cells));
    float radius = mix(0.12, 0.36, cell.random.y * cell.random.y);
    vec2 offset = cell.offset * mix(vec2(1.0, 0.75), vec2(0.75, 1.0), cell.random.w) / radius;
    float present = step(cell.random.x, share) * smoothstep(0.0, 0.1, cell.border);
    float inside = fadeOut(0.85, 1.05, length(offset));
    float shadow = fadeOut(0.7, 1.15, length(offset + 0.8 * towardSun())) * (1.0 - inside);
    return present * vec3(inside, inside * (cell.random.z - 0.3) - 0.4 * shadow,
                          inside * 0.8 * dot(offset, towardSun()) - 0.8 * shadow);
}

// Clods, and the dents of many feet.
float earthHeight(vec2 uv) {
    return 0.5 * tilingNoise(uv, vec2(19.0)) + 0.3 * abs(tilingNoise(uv, vec2(43.0))) +
           0.13 * tilingNoise(uv, vec2(97.0)) + 0.05 * tilingNoise(uv, vec2(230.0));
}

// Blades that lie every way: each cell holds a streak.
float thatchOfBlades(vec2 uv, float cells) {
    Cell cell = tilingCells(uv, vec2(cells));
    vec2 across = normalize(cell.random.xy - 0.5 + 1e-3);
    float streak = sin(11.0 * dot(cell.offset, across) + 6.0 * cell.random.z);
    return (0.5 * streak + 0.7 * (cell.random.w - 0.5)) * smoothstep(-0.1, 0.2, cell.border);
}

vec4 soil(vec2 uv) {
    vec2 bent = uv + 0.004 * vec2(tilingNoise(uv, vec2(31.0)), tilingNoise(uv, vec2(29.0)));
    Cell tussock = tilingCells(bent, vec2(26.0));
    float lumps = tilingNoise(uv, vec2(11.0));
    float blades = thatchOfBlades(bent, 70.0);
    float grass =
        0.05 * lumps + 0.17 * (0.42 - length(tussock.offset)) + 0.08 * (tussock.random.x - 0.5) + 0.2 * blades;

    vec3 pebbles = stones(bent, 21.0, 0.16) + 0.9 * stones(uv, 57.0, 0.22) + 0.6 * stones(uv, 150.0, 0.3);
    float height = earthHeight(uv);
    float relief = 1.1 * (height - earthHeight(uv + 0.002 * towardSun()));
    float earth = 0.04 * tilingNoise(uv, vec2(7.0)) + 0.12 * (height - 0.07) + 0.035 * tilingNoise(uv, vec2(400.0)) +
                  0.22 * pebbles.y;

    float wins = 0.28 * lumps + 0.4 * (length(tussock.offset) - 0.42) - 0.2 * blades;
    return 0.5 + vec4(grass, earth, relief + 0.45 * pebbles.z, wins);
}

// Like the sculpted boulders: slabs that stand proud by different amounts, with flakes and cracks. Returns the height
// in metres, the tone, and where it wins.
vec3 rockFace(vec2 uv) {
    vec2 bent = uv + 0.007 * vec2(tilingNoise(uv, vec2(13.0)), tilingNoise(uv, vec2(11.0))) +
                0.0011 * vec2(tilingNoise(uv, vec2(83.0)), tilingNoise(uv, vec2(71.0)));
    Cell slab = tilingCells(bent, vec2(11.0, 9.0));
    Cell chip = tilingCells(bent, vec2(31.0, 57.0));
    float crack = fadeOut(0.0, 0.06, slab.border) * smoothstep(-0.05, 0.45, tilingNoise(uv, vec2(9.0)));
    float flaky = smoothstep(-0.3, 0.4, tilingNoise(uv, vec2(14.0)));
    float beds = tilingNoise(bent, vec2(5.0, 110.0));
    float lumps = tilingNoise(uv, vec2(47.0)) + 0.5 * tilingNoise(uv, vec2(103.0));
    float grit = tilingNoise(uv, vec2(290.0));
    float slabHeight = 0.16 * (slab.random.x - 0.5) + 1.5 * dot(slab.offset, slab.random.yz - 0.5);
    float chipHeight = 0.05 * (chip.random.x - 0.5) + 0.3 * dot(chip.offset, chip.random.yz - 0.5);
    return vec3(slabHeight * smoothstep(0.0, 0.3, slab.border) +
                    flaky * chipHeight * smoothstep(0.0, 0.3, chip.border) - 0.04 * crack + 0.016 * beds +
                    0.022 * lumps + 0.004 * grit,
                0.13 * (slab.random.x - 0.5) + 0.09 * flaky * (chip.random.x - 0.5) + 0.07 * beds + 0.035 * lumps +
                    0.06 * grit - 0.3 * crack + 0.015,
                0.4 * (slab.random.w - 0.5) + 0.25 * (chip.random.w - 0.5) + 0.12 * lumps);
}

vec4 rock(vec2 uv, float texel) {
    vec3 face = rockFace(uv);
    vec2 slope =
        (vec2(rockFace(uv + vec2(texel, 0.0)).x, rockFace(uv + vec2(0.0, texel)).x) - face.x) / (texel * kRockTile);
    return 0.5 + vec4(face.y, -0.5 * slope * inversesqrt(1.0 + dot(slope, slope)), face.z);
}

float cloudDensity(vec2 uv) {
    float billows = 0.0;
    for (float cells = 11.0; cells < 200.0; cells *= 2.0) {
        billows += abs(tilingNoise(uv, vec2(cells))) * 2.2 / cells;
    }
    return 0.4 + 0.25 * tilingNoise(uv, vec2(3.0)) + 0.22 * tilingNoise(uv, vec2(6.0)) + billows;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 uv = (vec2(texel) + 0.5) / vec2(imageSize(soilMap));
    imageStore(soilMap, texel, soil(uv));
    imageStore(rockMap, texel, rock(uv, 1.0 / float(imageSize(rockMap).x)));
    float smoke = 0.98 - 0.75 * length(tilingCells(uv, vec2(7.0)).offset) -
                  0.35 * length(tilingCells(uv, vec2(17.0)).offset) + 0.05 -
                  0.13 * length(tilingCells(uv, vec2(41.0)).offset);
    imageStore(cloudMap, texel,
               vec4(cloudDensity(uv), cloudDensity(uv + 0.012 * towardSun()), smoke,
                    0.5 + 0.3 * tilingNoise(uv, vec2(23.0)) + 0.15 * tilingNoise(uv, vec2(51.0))));
}
