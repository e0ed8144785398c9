// Places one vertex of the terrain, for the tessellator and for the instanced grids alike.

#include "shaders/render/air.glsl"

layout(location = 0) out vec3 position;
layout(location = 1) out vec2 mapUv;
layout(location = 2) out vec4 air;

// `within` is 0 to 1 across the patch. Neighbours get the same bits along their shared edge.
void emitTerrainVertex(vec2 corner, vec2 within) {
    precise vec2 at = corner + within * float(kPatchCells);
    precise vec2 ground = groundOfSample(frame.grid, at);
    position = vec3(ground.x, heightOfSample(at), ground.y);
    mapUv = uvOfSample(at);
    air = hazeAt(position);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
