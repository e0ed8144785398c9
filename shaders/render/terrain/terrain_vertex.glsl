// Places one vertex of the terrain, for the tessellator and for the instanced grids alike.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/terrain/terrain.glsl"

layout(location = 0) out TerrainVertex vertex;
layout(location = 6) out mat4x3 shadowBoxes;

// Neighbouring patches may be drawn by different pipelines.
invariant gl_Position;

// `within` is 0 to 1 across the patch. Neighbours get the same bits along their shared edge.
void emitTerrainVertex(vec2 corner, vec2 within) {
    precise vec2 at = corner + within * float(kPatchCells);
    precise vec2 ground = groundOfSample(frame.grid, at);
    vec3 position = vec3(ground.x, heightOfSample(at), ground.y);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
    shadowBoxes = inShadowBoxes(position);

    // The tiles are bent on a longer scale than their own, so that no two lie alike.
    const bool kIsFar = kRockMapping == kRockOfMountains;
    vec3 rock = position / (kIsFar ? kMountainTile * sqrt(frame.landscapeScale) : kRockTile);
    rock += 0.16 * sin(1.37 * rock.zxx + 0.83 * rock.yzz + vec3(0.0, 2.0, 4.0));
    float range = distance(position, frame.eye) / kCliffReach;
    float strength = kIsFar ? smoothstep(1.05, 1.6, range) : 1.0 - smoothstep(0.75, 1.05, range);
    vec2 facing = kRockMapping == kRockNone ? vec2(0.0) : normalOfGradient(gradientAtSample(at, 1.5)).xz;
    vertex = TerrainVertex(ground, uvOfSample(at), vec4(rock, strength), facing, hazeAt(position),
                           kShadePerPixel ? vec3(0.0) : textureLod(shadeMap, uvOfSample(at), 0.0).rgb);
}
