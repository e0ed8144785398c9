// A prop is a rigid model that stands somewhere in the world.
#ifndef FROBLINS_PROP_H
#define FROBLINS_PROP_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kPropLodCount = 3u;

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
    float grownScale; // what Frame::propGrowth blends the instance toward
    float grownStretch;
    float thinningRange; // metres beyond which it counts as smaller than it looks
    uint hasLods;        // 0 for a model with one mesh, which is drawn at any size
};
SHARED_SIZE(PlacedProp, 64)

SHARED_END

#endif
