#version 460
#extension GL_GOOGLE_include_directive : require
// Paints the three tiling textures. In soil and rock 0.5 is neutral, so their far mips change nothing.
//   soil:   the tone of grass; the tone of earth; how the earth's bumps face the sun; where earth wins over grass
//   rock:   its tone; how its facets face the sun; how distant treetops do; where it wins over grass
//   clouds: density; the density a step toward the sun; finer billows, for smoke

#include "shaders/render/frame/heightfield.glsl"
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
    float radius = mix(0.14, 0.38, cell.random.y * cell.random.y);
    vec2 offset = cell.offset * mix(vec2(1.0, 0.75), vec2(0.75, 1.0), cell.random.w) / radius;
    float present = step(cell.random.x, share) * smoothstep(0.0, 0.1, cell.border);
    float inside = fadeOut(0.85, 1.05, length(offset));
    float shadow = fadeOut(0.7, 1.15, length(offset + 0.8 * towardSun())) * (1.0 - inside);
    return present *
           vec3(inside, inside * (cell.random.z - 0.25), inside * 0.8 * dot(offset, towardSun()) - 0.8 * shadow);
}

vec4 soil(vec2 uv) {
    vec2 bent = uv + 0.006 * vec2(tilingNoise(uv, vec2(31.0)), tilingNoise(uv, vec2(29.0)));
    Cell tussock = tilingCells(bent, vec2(26.0));
    Cell leaf = tilingCells(bent, vec2(120.0, 90.0));
    float lumps = tilingNoise(uv, vec2(11.0));
    float grain = tilingNoise(uv, vec2(150.0));
    float grass = 0.07 * lumps + 0.16 * (0.42 - length(tussock.offset)) + 0.08 * (tussock.random.x - 0.5) +
                  0.22 * (leaf.random.x - 0.5) + 0.16 * (leaf.border - 0.25);

    vec3 pebbles = stones(bent, 17.0, 0.22) + 0.7 * stones(uv, 58.0, 0.25);
    vec2 sunward = 0.004 * towardSun();
    float ruts = tilingNoise(uv, vec2(23.0));
    float relief = 0.5 * (ruts - tilingNoise(uv + sunward, vec2(23.0))) + 0.06 * grain;
    float earth = 0.05 * tilingNoise(uv, vec2(7.0)) + 0.03 * ruts + 0.03 * grain + 0.2 * pebbles.y;
    float wins = 0.28 * lumps + 0.4 * (length(tussock.offset) - 0.42) - 0.25 * (leaf.random.x - 0.5);
    return 0.5 + vec4(grass, earth, relief + 0.4 * pebbles.z, wins);
}

vec4 rock(vec2 uv) {
    vec2 bent = uv + 0.012 * vec2(tilingNoise(uv, vec2(9.0)), tilingNoise(uv, vec2(8.0)));
    Cell slab = tilingCells(bent, vec2(7.0, 17.0));
    Cell chip = tilingCells(bent, vec2(27.0, 38.0));
    float strata = tilingNoise(bent, vec2(2.0, 22.0));
    float cracks = fadeOut(0.0, 0.09, slab.border) * smoothstep(-0.1, 0.35, -slab.offset.y) +
                   0.35 * fadeOut(0.0, 0.1, chip.border) * chip.random.w;
    float tone = 0.17 * (slab.random.x - 0.5) + 0.1 * (chip.random.x - 0.5) + 0.05 * strata + 0.13 * slab.offset.y +
                 0.03 * tilingNoise(uv, vec2(110.0)) - 0.2 * cracks + 0.02;
    float facet = 0.5 * (slab.random.y - 0.5) + 0.25 * (chip.random.y - 0.5) + 0.2 * slab.offset.y;
    Cell crown = tilingCells(uv, vec2(64.0));
    float treetops =
        0.45 * dot(crown.offset, towardSun()) + 0.4 * (0.4 - length(crown.offset)) + 0.2 * (crown.random.x - 0.5);
    return 0.5 + vec4(tone, facet, treetops, 0.45 * (slab.random.w - 0.5) + 0.3 * (chip.random.w - 0.5));
}

float cloudDensity(vec2 uv) {
    float billows = 0.0;
    for (float cells = 11.0; cells < 100.0; cells *= 2.0) {
        billows += abs(tilingNoise(uv, vec2(cells))) * 2.2 / cells;
    }
    return 0.4 + 0.25 * tilingNoise(uv, vec2(3.0)) + 0.22 * tilingNoise(uv, vec2(6.0)) + billows;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 uv = (vec2(texel) + 0.5) / vec2(imageSize(soilMap));
    imageStore(soilMap, texel, soil(uv));
    imageStore(rockMap, texel, rock(uv));
    float smoke =
        0.98 - 0.75 * length(tilingCells(uv, vec2(7.0)).offset) - 0.35 * length(tilingCells(uv, vec2(17.0)).offset);
    imageStore(cloudMap, texel, vec4(cloudDensity(uv), cloudDensity(uv + 0.012 * towardSun()), smoke, 0.0));
}
