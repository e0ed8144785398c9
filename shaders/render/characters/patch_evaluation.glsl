// The evaluation shader, but for its spacing. With single-pass skinning, every new vertex skins all three corners.

#include "shaders/render/characters/patch_surface.glsl"
#include "shaders/render/characters/surface_output.glsl"

layout(location = 0) in ControlPoint points[];

void main() {
    CageVertex vertex = evaluatePatch(posed(points[0]), posed(points[1]), posed(points[2]), gl_TessCoord);
    emitSurface(vertex, points[0].looks, uvec4[](points[1].looks, points[2].looks));
}
