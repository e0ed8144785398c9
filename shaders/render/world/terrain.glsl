// What the terrain's stages share.

#include "shaders/render/shadow.glsl"
#include "shaders/render/world/materials.glsl"
#include "shaders/render/world/terrain.h"

layout(constant_id = FIRST_PASS_CONSTANT) const bool kHasSoil = true;
layout(constant_id = FIRST_PASS_CONSTANT + 1) const uint kRockMapping = kRockNone;
layout(constant_id = FIRST_PASS_CONSTANT + 2) const bool kHasShadows = true;
layout(constant_id = FIRST_PASS_CONSTANT + 3) const bool kHasOverlay = false;
layout(constant_id = FIRST_PASS_CONSTANT + 4) const bool kUnderfoot = true; // shadows' texels are larger than pixels
const bool kShadePerPixel = kHasSoil && kWorldDetail > 0 || kLightView == kLightViewSun;

layout(binding = 0) uniform sampler2D litMap;
layout(binding = 1) uniform sampler2D shadeMap;

struct TerrainVertex {
    vec2 ground;
    vec2 mapUv;
    vec3 rock; // its uv, and how strongly it shows
    vec4 air;
    vec3 shade;
};
