// What every pass knows about the frame.
#ifndef FROBLINS_FRAME_H
#define FROBLINS_FRAME_H

#include "shaders/common/sample_grid.h"

SHARED_BEGIN

// The debug views of the light, which tint every surface.
SHARED_CONST uint kLightViewNone = 0u;
SHARED_CONST uint kLightViewCascades = 1u;
SHARED_CONST uint kLightViewSun = 2u;

// The shadow maps are the cascades, nearest first, and then a static map of all the props that is cached.
SHARED_CONST uint kMaxCascades = 3u;
SHARED_CONST uint kStaticShadowView = kMaxCascades;
SHARED_CONST uint kMaxShadowLayers = kMaxCascades + 1u;

// The light map's layers. The first three hold the residual light's red, green and blue as linear spherical
// harmonics, already convolved: a surface receives dot(layer, vec4(normal, 1)). The last holds the share of the sun
// that reaches the ground, then the heights above the ground at which the terrain's umbra and penumbra end.
SHARED_CONST int kSunLayer = 3;
SHARED_CONST int kLightMapLayers = 4;

// A lantern's light falls off as one over its squared distance and this many square metres.
SHARED_CONST vec3 kLampColor = vec3(1.0f, 0.5f, 0.16f);
SHARED_CONST float kLampSoftness = 0.3f;

// Lights are scaled so that they multiply albedo directly: irradiance over pi.
struct Atmosphere {
    vec3 sunlight;
    float hazePerMetre; // at height 0
    vec3 zenith;
    float hazeHeight; // metres over which it thins by a factor of e
    vec3 horizon;
    float glow; // how much of the sunlight the sky scatters around the sun
    vec3 hazeColor;
    float hazeStart; // metres of clear air before the eye
};
SHARED_SIZE(Atmosphere, 64)

// Takes a point in the sun's axes to one shadow map, whose box is -1 to 1 on every axis.
struct ShadowLayer {
    vec4 scale;
    vec4 offset;
};
SHARED_SIZE(ShadowLayer, 32)

// One orthographic view from the sun. Depth is reversed, and casters nearer the sun than depth 1 are clamped.
struct ShadowView {
    mat4 clipFromWorld;
    vec3 clipPerMetre;
    float metresPerTexel; // along a texel's longer side
    vec3 padding;
    float leastMetresPerTexel;
};
SHARED_SIZE(ShadowView, 96)

struct FrameUniforms {
    mat4 clipFromWorld;
    vec3 eye;
    float seconds;
    vec3 sunDirection; // toward the sun
    float pixelsPerMetre;
    vec3 sunRight; // level, and square to sunDirection
    float landscapeScale;
    Atmosphere air;
    SampleGrid grid;
    vec2 samples; // of the heightfield
    vec2 worldSize;
    vec2 contactCentre; // see contact_map.glsl
    float contactKnee;
    float lampPower;
    ShadowLayer shadowLayers[kMaxShadowLayers]; // for reading the maps, by layer

    // For culling.
    ShadowView shadowViews[kMaxShadowLayers];
    mat4 viewFromWorld;
    vec4 frustum[5];
    vec2 targetSize;
    float nearDistance;
    uint cascadeCount;

    uint triangleBits; // in the visibility buffer: enough for the meshes of any kind of character
    float stepsBehind; // how far the frame lags the crowd's last step
    uint forcedAction; // or kActionCount
    float forcedSeconds;

    float subpixels;      // the steps of a pixel that the device snaps vertices to
    uint visibilityPitch; // the picture's width, rounded up to whole tiles of the visibility buffer
    float propGrowth;
    uint coordinateBits; // there, of each barycentric coordinate: a byte for meshes, and then one for patches
};
SHARED_SIZE(FrameUniforms, 944)

SHARED_END

#endif
