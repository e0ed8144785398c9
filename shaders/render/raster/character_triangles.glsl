// Rasterises a triangle of a character's mesh that is already on screen. It takes bindings 0 to 6: the instances, the
// bins and their counts, and then the rasteriser's.
#define RASTER_BINDING 3
#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/raster/surfaces.glsl"
#include "shaders/render/raster/triangle.glsl"
// It builds on the rasteriser.
#include "shaders/render/raster/cutouts.glsl"

layout(binding = 0) uniform usamplerBuffer instanceTexels;

// What rasterizeBinned() needs of the uniforms. Lavapipe would load them lane by lane within a loop.
RasterView view;
uint coordinateBits;
uint triangleBits;
uint firstInstance;

void loadUniforms() {
    view = rasterView;
    coordinateBits = coordinateBitsOf(kSurfaceMesh);
    triangleBits = frame.triangleBits;
    firstInstance = firstInstanceOf(kSurfaceMesh);
}

// `triangle` is its id, material bits and appearance, and the cut-out's level. `own` is UV and coordinates.
bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface) {
    surface = characterSurface(kSurfaceMesh, triangle.x, own.zw, isFront, coordinateBits);
    return !isCutAway(triangle.y, triangle.z, own.xy, uintBitsToFloat(triangle.w));
}

uint packOffset(ivec2 offset) {
    return uint(offset.x) & 0xFFFFu | uint(offset.y) << 16u;
}

ivec2 unpackOffset(uint bits) {
    return ivec2(bits << 16u, bits) >> 16;
}

void rasterizeBinned(BinnedTriangle binned, bool isDrawn) {
    ShadingTriangle whole = loadShadingTriangle(kCutsOut ? triangleOfId(binned.id, triangleBits) : 0u);
    uint appearance =
        kCutsOut ? loadMeshInstance(instanceTexels, instanceOfId(binned.id, triangleBits) - firstInstance).appearance
                 : 0u;
    ScreenVertex a = ScreenVertex(binned.first, binned.depths.x, vec4(uvOf(whole.corners[0]), 0.0, 0.0));
    ScreenVertex b = ScreenVertex(binned.first + unpackOffset(binned.others.x), binned.depths.y,
                                  vec4(uvOf(whole.corners[1]), 1.0, 0.0));
    ScreenVertex c = ScreenVertex(binned.first + unpackOffset(binned.others.y), binned.depths.z,
                                  vec4(uvOf(whole.corners[2]), 0.0, 1.0));
    rasterize(view, a, b, c, uvec4(binned.id, whole.materialBits, appearance, floatBitsToUint(cutoutLevel(a, b, c))),
              isDrawn);
}
