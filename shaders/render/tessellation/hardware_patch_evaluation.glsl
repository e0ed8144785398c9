// Hardware tessellation: the evaluation shader, but for its spacing. It interpolates the three control points at the
// tessellator's coordinates and displaces the result. With single-pass skinning, every new vertex skins all three.
//
// Reads:  the control points of hardware_patch.vert, and the displacement map.
// Writes: vertices for character_surface.frag or patch_visibility.frag.
// Paper:  Oat and Tatarchuk (2008), "Tessellation Process".

#include "shaders/render/tessellation/patch_output.glsl"

layout(location = 0) in ControlPoint points[];

void main() {
    vec3 at = gl_TessCoord;
    PatchSum sum = sumCorners(ControlPoint[](posed(points[0]), posed(points[1]), posed(points[2])), at);
    emitPatchVertex(evaluatePatch(sum, at), at, points[0].perPatch, uvec4[](points[1].perPatch, points[2].perPatch));
}
