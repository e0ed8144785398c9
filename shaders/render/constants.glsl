// The specialization constants that all lit passes share; Renderer fills them in this order. The sun is among them
// because it never changes, and on a CPU each uniform that a fragment shader reads costs a tenth of a texture fetch.
#ifndef FROBLINS_CONSTANTS_GLSL
#define FROBLINS_CONSTANTS_GLSL

#include "shaders/render/frame.h"

layout(constant_id = 0) const int kShadowLayers = 0; // none with shadows off
layout(constant_id = 1) const int kWorldDetail = 0;  // a render::Quality
layout(constant_id = 2) const uint kLightView = kLightViewNone;
layout(constant_id = 3) const int kShadowMapWidth = 2; // twice its height

layout(constant_id = 4) const float kSunRightX = 1.0;
layout(constant_id = 5) const float kSunRightY = 0.0;
layout(constant_id = 6) const float kSunRightZ = 0.0;
layout(constant_id = 7) const float kSunDirectionX = 0.0;
layout(constant_id = 8) const float kSunDirectionY = 1.0;
layout(constant_id = 9) const float kSunDirectionZ = 0.0;
layout(constant_id = 10) const float kSunlightRed = 1.0;
layout(constant_id = 11) const float kSunlightGreen = 1.0;
layout(constant_id = 12) const float kSunlightBlue = 1.0;

const vec3 kSunRight = vec3(kSunRightX, kSunRightY, kSunRightZ);
const vec3 kSunDirection = vec3(kSunDirectionX, kSunDirectionY, kSunDirectionZ);
const vec3 kSunlight = vec3(kSunlightRed, kSunlightGreen, kSunlightBlue);

#endif
