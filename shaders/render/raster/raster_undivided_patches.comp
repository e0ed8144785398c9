#version 460
#extension GL_GOOGLE_include_directive : require
// Rasterises the patches that need no subdividing, an invocation for each, with the vertices that undivided_patch.glsl
// would make.
//
// Reads:  their list, the near characters, and the displacement map.
// Writes: the visibility buffer.

#include "shaders/render/raster/patch_triangles.glsl"

ScreenVertex projectCorner(ControlPoint point, vec2 at) {
    CageVertex vertex = displacedCorner(point);
    return project(view, vertex.position, vec4(vertex.uv, at));
}

void main() {
    RasterPatch whole = loadRasterPatch(kUndivided, interleavedInvocation());
    ControlPoint points[3] = loadPosedPoints(whole.listed);
    drawTriangle(whole, projectCorner(points[0], vec2(0.0, 0.0)), projectCorner(points[1], vec2(1.0, 0.0)),
                 projectCorner(points[2], vec2(0.0, 1.0)), true);
}
