// Patches that need no subdividing, drawn as plain triangles: the tessellator costs several times as much even then.

#include "shaders/render/tessellation/control_points.glsl"
#include "shaders/render/tessellation/patch_output.glsl"

void main() {
    ListedPatch listed = loadListedPatch(gl_VertexIndex / 3);
    uint index = gl_VertexIndex % 3;
    CageVertex vertex = displacedCorner(posed(loadControlPoint(listed, index)));
    emitPatchVertex(vertex, vec3(equal(uvec3(index), uvec3(0u, 1u, 2u))),
                    perPatchOf(listed, loadPatchCorner(listed.patchIndex, 0u)), listed.instance.light);
}
