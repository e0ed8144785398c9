// A prop is a rigid model that stands somewhere in the world.
#ifndef FROBLINS_PROP_H
#define FROBLINS_PROP_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kPropLodCount = 3u;

// The compute rasteriser names a triangle by its place among those of all models, and its prop with the other bits.
SHARED_CONST uint kPropTriangleBits = 18u;

// It takes no mesh with more triangles than this, and gives each invocation at most that many of them.
SHARED_CONST uint kMostComputePropTriangles = 4096u;
SHARED_CONST uint kPropTrianglesPerInvocation = 16u;

// One LOD of one model: a texel of a table.
struct PropMesh {
    uint firstTriangle;
    uint triangleCount;
    float rasterMetres; // as computeRasterMetres() gives it, at scale 1
    uint padding;
};
SHARED_SIZE(PropMesh, 16)

// Where a draw puts a model: two instance attributes.
struct PropInstance {
    vec3 position;
    float scale;
    vec2 facing;   // the sine and cosine of its heading
    float stretch; // upward
    float tint;    // warmer and lighter above 0
};
SHARED_SIZE(PropInstance, 32)

// Four texels of a table, which is sorted by model.
struct PlacedProp {
    vec4 sphere; // holds it at any growth
    PropInstance instance;
    float grownScale; // what FrameUniforms::propGrowth blends the instance toward
    float grownStretch;
    float thinningRange; // metres beyond which it counts as smaller than it looks
    uint meshes;         // its model's first PropMesh, with kPropHasLods
};
SHARED_SIZE(PlacedProp, 64)

SHARED_CONST uint kPropHasLods = 1u << 31u; // a model with one mesh is drawn at any size

SHARED_END

#endif
