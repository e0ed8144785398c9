// What the terrain's stages share.

#include "shaders/render/lighting/shadow.glsl"
#include "shaders/render/terrain/materials.glsl"
#include "shaders/render/terrain/terrain.h"

layout(constant_id = kIdHasSoil) const bool kHasSoil = true;
layout(constant_id = kIdRockMapping) const uint kRockMapping = kRockNone;
layout(constant_id = kIdHasShadows) const bool kHasShadows = true;
layout(constant_id = kIdHasOverlay) const bool kHasOverlay = false;
layout(constant_id = kIdFiltersShadows) const bool kFiltersShadows = true; // their texels are larger than pixels
layout(constant_id = kIdHasContact) const bool kHasContact = false;        // bodies or lights are near

const bool kShadePerPixel = kHasSoil && kWorldDetail > 0 || kLightView == kLightViewSun;

layout(binding = 0) uniform sampler2D litMap;
layout(binding = 1) uniform sampler2D shadeMap;

struct TerrainVertex {
    vec2 ground;
    vec2 mapUv;
    vec4 rock;   // where it lies in the tiles of rock, and how strongly that shows
    vec2 facing; // the x and z of its normal
    vec4 air;
    vec3 shade;
};
