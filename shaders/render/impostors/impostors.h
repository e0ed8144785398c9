// The impostor atlas: a layer for each frame of animation, and in it a cell for each direction of view.
#ifndef FROBLINS_IMPOSTORS_H
#define FROBLINS_IMPOSTORS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kImpostorCellPixels = 64u;
SHARED_CONST uint kImpostorLevels = 5u; // down to cells of four texels
SHARED_CONST uint kImpostorColumns = 8u;
SHARED_CONST uint kImpostorRows = 5u;
SHARED_CONST uint kImpostorViews = kImpostorColumns * kImpostorRows;

// Views lie on rings of rising elevation. Higher rings are shorter, and hold 16, 12, 8 and 4.
SHARED_CONST uint kImpostorRings = 4u;
SHARED_CONST float kFirstRingElevation = 0.1f;
SHARED_CONST float kRingSpacing = 0.45f;

SHARED_FUNCTION uint viewsOnRing(uint ring) {
    return 16u - 4u * ring;
}

SHARED_FUNCTION uint firstViewOfRing(uint ring) {
    return (18u - 2u * ring) * ring;
}

// A cell is cropped to the pose that it shows. All three are in character space.
struct ImpostorCell {
    vec4 centre;
    vec4 right; // from the centre to the cell's right edge
    vec4 up;    // and to its top
};
SHARED_SIZE(ImpostorCell, 48)

struct ImpostorInstance {
    vec3 centre;
    uint cell;       // counted over all layers
    uvec2 right;     // halves; the fourth is the sine of the heading
    uvec2 up;        // likewise, with the cosine
    uint appearance; // as in MeshInstance
    float level;     // of the atlas
    vec2 sunlight;   // what the shadow maps let through, at the bottom and the top
    uvec4 light[2];
};
SHARED_SIZE(ImpostorInstance, 80)

struct PointSprite {
    vec3 position;
    uint color; // bytes: the square roots of red, green and blue over kPointSpriteRange, then coverage
};
SHARED_SIZE(PointSprite, 16)

SHARED_CONST float kPointSpriteRange = 4.0f;

// A splatted point adds its weight, which is its optical depth, and its weighted colour to its pixel's sums, in these
// steps. A million of the faintest fit one pixel.
SHARED_CONST float kSplatWeightSteps = 20.0f;
SHARED_CONST float kSplatColorSteps = 1024.0f;

// Figures too small for the contact map and the shadow maps to show how they shade each other are dimmed as in a
// typical crowd: from the first height in pixels down to the second. The others are the sun's share at their feet and
// their heads.
SHARED_CONST vec2 kCrowdShadePixels = vec2(24.0f, 9.0f);
SHARED_CONST vec2 kCrowdShade = vec2(0.05f, 0.72f);

SHARED_END

#endif
