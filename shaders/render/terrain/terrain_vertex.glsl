// Places one vertex of the terrain, for the tessellator and for the instanced grids alike.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/terrain/terrain.glsl"

layout(location = 0) out TerrainVertex vertex;
layout(location = 5) out mat4x3 shadowBoxes;

// Neighbouring patches may be drawn by different pipelines.
invariant gl_Position;

// `within` is 0 to 1 across the patch. Neighbours get the same bits along their shared edge.
void emitTerrainVertex(vec2 corner, vec2 within) {
    precise vec2 at = corner + within * float(kPatchCells);
    precise vec2 ground = groundOfSample(frame.grid, at);
    vec3 position = vec3(ground.x, heightOfSample(at), ground.y);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
    shadowBoxes = inShadowBoxes(position);

    vec2 outside = abs(at - clamp(at, frame.grid.evenMin, frame.grid.evenMax)) / float(kPatchCells);
    float fromChange = abs(max(outside.x, outside.y) - float(kCliffRings));
    vec2 uv = kRockMapping == kRockOfMountains ? ground / (kMountainTile * frame.landscapeScale) : rockUv(position);
    vertex = TerrainVertex(ground, uvOfSample(at), vec3(uv, min(2.0 * fromChange, 1.0)), hazeAt(position),
                           kShadePerPixel ? vec3(0.0) : textureLod(shadeMap, uvOfSample(at), 0.0).rgb);
}
