// Hardware tessellation: the evaluation shader, but for its spacing. It interpolates the three control points at the
// tessellator's coordinates and displaces the result. With single-pass skinning, every new vertex skins all three.
//
// Reads:  the control points of hardware_patch.vert, and the displacement map.
// Writes: vertices for character_surface.frag.
// Paper:  Oat and Tatarchuk (2008), "Tessellation Process".

#include "shaders/render/meshes/surface_output.glsl"
#include "shaders/render/tessellation/displacement.glsl"

layout(location = 0) in ControlPoint points[];

void main() {
    vec3 at = gl_TessCoord;
    PatchSum sum = addCorner(kEmptySum, posed(points[0]), at);
    sum = addCorner(sum, posed(points[1]), at.yzx);
    sum = addCorner(sum, posed(points[2]), at.zxy);
    emitSurface(evaluatePatch(sum, at), points[0].perPatch, uvec4[](points[1].perPatch, points[2].perPatch));
}
