// Instanced tessellation, which needs no tessellator: each patch is one instance of a triangle that is already cut to
// its largest factor. geomorph.glsl places its vertices.
//
// Reads:  a point of the pattern, the patch lists and factors, the near characters, and the displacement map.
// Writes: vertices for character_surface.frag or patch_visibility.frag.
// Paper:  Tatarinov (2008), "Instanced Tessellation in DirectX10".

#include "shaders/render/tessellation/control_points.glsl"
#include "shaders/render/tessellation/geomorph.glsl"
#include "shaders/render/tessellation/patch_output.glsl"

layout(location = 0) in vec3 patternPoint; // barycentric

void main() {
    ListedPatch listed = loadListedPatch(gl_InstanceIndex);
    ControlPoint points[3] = loadPosedPoints(listed);
    PatternVertex placed = patternVertex(points, patternLevels(listed.factors), patternPoint);
    PatchSum sum = sumCorners(points, placed.at);
    CageVertex vertex =
        CageVertex(placed.position, sum.normalAndV.xyz, sum.tangent, vec2(sum.positionAndU.w, sum.normalAndV.w));
    emitPatchVertex(vertex, placed.at, points[0].perPatch, listed.instance.light);
}
