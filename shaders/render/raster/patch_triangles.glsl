// What the kernels that rasterise patches share. It takes bindings 0 to 10: the patches', and then the rasteriser's.
#define RASTER_BINDING 7
#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/raster/surfaces.glsl"
#include "shaders/render/raster/triangle.glsl"
#include "shaders/render/tessellation/control_points.glsl"
// It builds on the rasteriser.
#include "shaders/render/raster/cutouts.glsl"

// One of the patches that a pattern has in compute.
struct RasterPatch {
    ListedPatch listed;
    bool isListed; // or else it is the last one again
    uvec3 name;    // its id, material bits and appearance
};

// loadRasterPatch() sets these. Lavapipe would load uniforms lane by lane within a loop.
RasterView view;
uint coordinateBits;

RasterPatch loadRasterPatch(uint pattern, uint place) {
    view = rasterView;
    coordinateBits = coordinateBitsOf(kSurfacePatch);
    ListRange list = ListRange(patchList(pattern, true), patchList(pattern, true) + 1u);
    ListedPatch listed = loadListedPatch(listStarts.of[list.first] + min(place, lengthOf(list) - 1u));
    return RasterPatch(
        listed, place < lengthOf(list),
        uvec3(idOf(listed), loadPatchCorner(listed.patchIndex, 0u).materialBits, listed.instance.appearance));
}

// `triangle` is the patch's name and the cut-out's level. `own` is UV and coordinates.
bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface) {
    surface = characterSurface(kSurfacePatch, triangle.x, own.zw, isFront, coordinateBits);
    return !isCutAway(triangle.y, triangle.z, own.xy, uintBitsToFloat(triangle.w));
}

void drawTriangle(RasterPatch whole, ScreenVertex a, ScreenVertex b, ScreenVertex c, bool isDrawn) {
    rasterize(view, a, b, c, uvec4(whole.name, floatBitsToUint(cutoutLevel(a, b, c))), whole.isListed && isDrawn);
}
