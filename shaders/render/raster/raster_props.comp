#version 460
#extension GL_GOOGLE_include_directive : require
// Rasterises props with small triangles in compute. Each listed prop has a few invocations, which take its triangles
// by turns.
//
// Reads:  one LOD's list of props, the placed props and their meshes.
// Writes: the visibility buffer, or a shadow map's depths.

#define LISTS_BINDING 0
#define PLACED_PROPS_BINDING 1
#define RASTER_BINDING 5
#include "shaders/gpu/interleaving.glsl"
#include "shaders/gpu/lists.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/raster/surfaces.glsl"
#include "shaders/render/raster/triangle.glsl"

layout(push_constant) uniform Push {
    ListRange listed;
    uint lod;
    uint invocationsPerProp;
};

layout(binding = 3) uniform usamplerBuffer propIndices;
layout(binding = 4) uniform usamplerBuffer propVertices; // two texels each

bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface) {
    surface = triangle.xy;
    return true;
}

ScreenVertex projectCorner(RasterView view, PropPlace instance, uint triangle, uint corner) {
    int vertex = int(texelFetch(propIndices, int(3u * triangle + corner)).x);
    return project(view, placedPoint(instance, uintBitsToFloat(texelFetch(propVertices, 2 * vertex).xyz)), vec4(0.0));
}

void main() {
    RasterView view = rasterView;
    uint stride = invocationsPerProp;
    uint place = interleavedInvocation() / stride;
    uint index = itemOf(listed, min(place, lengthOf(listed) - 1u));
    PlacedProp prop = loadPlacedProp(index);
    PropPlace instance = grownPlace(prop, frame.propGrowth);
    PropMesh mesh = loadPropMesh(prop, lod);

    uint triangle = mesh.firstTriangle + interleavedInvocation() - place * stride;
    uint end = mesh.firstTriangle + mesh.triangleCount * uint(place < lengthOf(listed));
    do {
        uint loaded = triangle < end ? triangle : mesh.firstTriangle;
        rasterize(view, projectCorner(view, instance, loaded, 0u), projectCorner(view, instance, loaded, 1u),
                  projectCorner(view, instance, loaded, 2u), uvec4(propSurface(index, loaded), 0u, 0u), triangle < end);
        triangle += stride;
    } while (triangle < end);
}
