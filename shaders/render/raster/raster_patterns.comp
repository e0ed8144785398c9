#version 460
#extension GL_GOOGLE_include_directive : require
// Instanced tessellation in compute. An invocation walks two rows of one patch's pattern as triangle strips, with the
// vertices that instanced_patch.glsl would make, so that the two rasterisers meet without a crack.
//
// Reads:  one pattern's list of patches and their factors, the near characters, and the displacement map.
// Writes: the visibility buffer.

#include "shaders/render/raster/patch_triangles.glsl"
#include "shaders/render/tessellation/geomorph.glsl"

void main() {
    uint pattern = parameters.pattern;
    uint place = interleavedInvocation() / invocationsPerPattern(pattern);
    RasterPatch whole = loadRasterPatch(pattern, place);
    ControlPoint points[3] = loadPosedPoints(whole.listed);
    PatternLevels levels = patternLevels(whole.listed.factors);

    uint segments = 1u << pattern;
    float stepSize = uintBitsToFloat((127u - pattern) << 23u);
    uint firstRow = interleavedInvocation() - place * invocationsPerPattern(pattern);
    uint firstLength = 2u * (segments - firstRow) + 1u;
    uint stepCount = whole.isListed ? 2u * segments + 4u : 0u;
    ScreenVertex a = ScreenVertex(ivec2(0), 0.0, vec4(0.0));
    ScreenVertex b = a;
    ScreenVertex c = a;
    uint stepIndex = 0u;
    do {
        uint inRow = stepIndex < firstLength ? stepIndex : stepIndex - firstLength;
        uvec2 lattice = uvec2(inRow / 2u, (stepIndex < firstLength ? firstRow : segments - 1u - firstRow) + inRow % 2u);
        PatternVertex vertex =
            patternVertex(points, levels, stepSize * vec3(segments - lattice.x - lattice.y, lattice));
        PatchSum sum = sumCorners(points, vertex.at);
        // Replacing the two by turns keeps the winding.
        if (inRow % 2u == 0u) {
            a = c;
        } else {
            b = c;
        }
        c = project(view, vertex.position, vec4(sum.positionAndU.w, sum.normalAndV.w, vertex.at.yz));
        drawTriangle(whole, a, b, c, inRow >= 2u);
    } while (++stepIndex < stepCount);
}
