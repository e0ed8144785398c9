#version 460
#extension GL_GOOGLE_include_directive : require
// Instanced tessellation in compute. An invocation walks two rows of one patch's pattern as triangle strips, with the
// vertices that instanced_patch.glsl would make, so that the two rasterisers meet without a crack.
//
// Reads:  one pattern's list of patches and their factors, the near characters, and the displacement map.
// Writes: the visibility buffer.

#define RASTER_BINDING 7
#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/raster/surfaces.glsl"
#include "shaders/render/raster/triangle.glsl"
#include "shaders/render/tessellation/control_points.glsl"
#include "shaders/render/tessellation/geomorph.glsl"
// It builds on the rasteriser.
#include "shaders/render/raster/cutouts.glsl"

uint coordinateBits;

// `triangle` is the patch's id, material bits and appearance, and the cut-out's level. `own` is UV and coordinates.
bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface) {
    surface = characterSurface(kSurfacePatch, triangle.x, own.zw, isFront, coordinateBits);
    return !isCutAway(triangle.y, triangle.z, own.xy, uintBitsToFloat(triangle.w));
}

void main() {
    RasterView view = rasterView;
    coordinateBits = coordinateBitsOf(kSurfacePatch);
    uint pattern = parameters.pattern;
    ListRange list = ListRange(patchList(pattern, true), patchList(pattern, true) + 1u);
    uint place = interleavedInvocation() / invocationsPerPattern(pattern);
    bool isListed = place < lengthOf(list);
    ListedPatch listed = loadListedPatch(listStarts.of[list.first] + min(place, lengthOf(list) - 1u));
    ControlPoint points[3] = loadPosedPoints(listed);
    PatternLevels levels = patternLevels(listed.factors);
    uint id = triangleId(listed.character, listed.patchIndex, model.triangleBits);
    uint materialBits = loadPatchCorner(listed.patchIndex, 0u).materialBits;

    uint segments = 1u << pattern;
    float stepSize = uintBitsToFloat((127u - pattern) << 23u);
    uint firstRow = interleavedInvocation() - place * invocationsPerPattern(pattern);
    uint firstLength = 2u * (segments - firstRow) + 1u;
    uint stepCount = !isListed ? 0u : segments == 1u ? firstLength : 2u * segments + 4u;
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
        uvec4 triangle = uvec4(id, materialBits, listed.instance.appearance, floatBitsToUint(cutoutLevel(a, b, c)));
        rasterize(view, a, b, c, triangle, isListed && inRow >= 2u);
    } while (++stepIndex < stepCount);
}
