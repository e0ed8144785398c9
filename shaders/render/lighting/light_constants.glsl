// The specialization constants that all lit passes share. The sun is among them because it never changes, and on a CPU
// each uniform that a fragment shader reads costs a tenth of a texture fetch.
#ifndef FROBLINS_LIGHT_CONSTANTS_GLSL
#define FROBLINS_LIGHT_CONSTANTS_GLSL

#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/frame/frame.h"

layout(constant_id = kIdShadowLayers) const int kShadowLayers = 0; // none with shadows off
layout(constant_id = kIdWorldDetail) const int kWorldDetail = 0;   // a render::Quality
layout(constant_id = kIdLightView) const uint kLightView = kLightViewNone;
layout(constant_id = kIdShadowMapWidth) const int kShadowMapWidth = 2; // twice its height

layout(constant_id = kIdSunRight) const float kSunRightX = 1.0;
layout(constant_id = kIdSunRight + 1u) const float kSunRightY = 0.0;
layout(constant_id = kIdSunRight + 2u) const float kSunRightZ = 0.0;
layout(constant_id = kIdSunDirection) const float kSunDirectionX = 0.0;
layout(constant_id = kIdSunDirection + 1u) const float kSunDirectionY = 1.0;
layout(constant_id = kIdSunDirection + 2u) const float kSunDirectionZ = 0.0;
layout(constant_id = kIdSunlight) const float kSunlightRed = 1.0;
layout(constant_id = kIdSunlight + 1u) const float kSunlightGreen = 1.0;
layout(constant_id = kIdSunlight + 2u) const float kSunlightBlue = 1.0;

layout(constant_id = kIdLampPower) const float kLampPower = 1.0; // they count for more as the day fades

const vec3 kSunRight = vec3(kSunRightX, kSunRightY, kSunRightZ);
const vec3 kSunDirection = vec3(kSunDirectionX, kSunDirectionY, kSunDirectionZ);
const vec3 kSunlight = vec3(kSunlightRed, kSunlightGreen, kSunlightBlue);

#endif
