// A prop is a rigid model that stands somewhere in the world.
#ifndef FROBLINS_PROP_H
#define FROBLINS_PROP_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// The model as it was put together, and then three skins around it. Only the skins cast shadows.
SHARED_CONST uint kPropLodCount = 4u;
SHARED_CONST uint kPropCasterLodCount = kPropLodCount - 1u;

// A displacement texel of value v moves a point (v - 0.5) times this many metres, times its vertex's relief.
SHARED_CONST float kPropDisplacementDepth = 0.5f;
SHARED_CONST float kMostRelief = 2.0f;
// A lamp lies within this many footprints of its model's origin.
SHARED_CONST float kLampReach = 2.0f;

// The compute rasteriser names a triangle by its place among those of all models, and its prop with the other bits.
SHARED_CONST uint kPropTriangleBits = 19u;
// It takes no mesh with more triangles than this.
SHARED_CONST uint kMostComputePropTriangles = 16384u;

// Patches are drawn as instances of this many. Without a tessellator, each is cut at this level.
SHARED_CONST uint kPropPatchesPerInstance = 64u;
SHARED_CONST uint kPropPatternLevel = 3u;

// One LOD of one model: a texel of a table.
struct PropMesh {
    uint firstTriangle;
    uint triangleCount;
    float rasterMetres;  // as computeRasterMetres() gives it, at scale 1
    uint displacedCount; // of its triangles, which come first
};
SHARED_SIZE(PropMesh, 16)

// Where a model stands.
struct PropInstance {
    vec3 position;
    float scale;
    uint facing;         // the sine and cosine of its heading, as signed 16-bit fractions
    uint stretchAndTint; // halves: its scale upward; and its colour, warmer and lighter above 0
    uint lean;           // halves: it is sheared to follow ground of this gradient
    uint lamp;           // signed bytes: where on the model, as shares of kLampReach; then 1 if there is one
};
SHARED_SIZE(PropInstance, 32)

// Four texels of a table, which is sorted by model.
struct PlacedProp {
    vec4 sphere; // holds it at any growth
    PropInstance instance;
    float grownScale; // what FrameUniforms::propGrowth blends the instance toward
    float grownStretch;
    float thinningRange; // metres beyond which it counts as smaller than it looks
    uint meshes;         // its model's first PropMesh, below the bits that follow
};
SHARED_SIZE(PlacedProp, 64)

SHARED_CONST uint kPropCasts = 1u << 30u;
SHARED_CONST uint kPropIsWall = 1u << 31u;

// A corner of a displaced triangle: three texels of a table. All triangles at a point or an edge read the displacement
// of one of them there, so that UV seams open no crack.
struct PropPatchCorner {
    uvec4 vertex[2];
    uint ownerUv;
    uint edgeUvs[2]; // of this corner and the next, in the owner of the edge between them
    uint padding;
};
SHARED_SIZE(PropPatchCorner, 48)

// All that shades a point of a triangle in the visibility buffer: five texels of a table.
struct PropShadingTriangle {
    vec4 planes[2]; // from a point of the model, its second and third barycentric coordinates
    // Each has the normal, tangent, UV and paint of a PropVertex. The normal's last byte is its lamplight. The
    // tangents' are the layer of the maps, and then 128 + 8 log2 of its UV units to a footprint.
    uvec4 corners[3];
};
SHARED_SIZE(PropShadingTriangle, 80)

// For the draw of one model's patches.
struct PropPatchParameters {
    uint firstPatch;
    uint patchCount;
    float reach;         // metres from the eye at which the displacement has faded out
    float segmentPixels; // the length on screen that an edge is cut to
    float mostLevel;
};

SHARED_END

#endif
