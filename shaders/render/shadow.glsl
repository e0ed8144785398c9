// Reads the shadow maps. A point uses the first layer whose box holds it: the cascades from the nearest outward, then
// one that covers all the props and is drawn only when they change. The terrain's own shadow is in the light map.
#ifndef FROBLINS_SHADOW_GLSL
#define FROBLINS_SHADOW_GLSL

#include "shaders/render/ground.glsl"

layout(constant_id = 0) const int kShadowLayers = 0; // none with shadows off
layout(constant_id = 1) const int kWorldDetail = 0;  // a render::Quality
layout(constant_id = 2) const uint kLightView = kLightViewNone;

layout(set = 1, binding = 3) uniform sampler2DArrayShadow shadowMaps;

vec3 inSunAxes(vec3 vector) {
    return vec3(dot(vector, frame.sunRight), dot(vector, frame.sunDown), dot(vector, frame.sunDirection));
}

// `chosen`, unless the point is in this layer's box. The last layer takes every point.
vec4 inLayerOr(vec4 chosen, vec3 point, vec3 lift, int layer, ShadowLayer box) {
    const float kUsable = 0.985; // leaves room for the filter
    vec3 at = (point + lift * box.metresPerTexel) * box.scale + box.offset;
    bool inside = layer == kShadowLayers - 1 || max(max(abs(at.x), abs(at.y)), abs(at.z)) < kUsable;
    return mix(chosen, vec4(at, layer), bvec4(inside && layer < kShadowLayers));
}

// As texture() takes it: u, v, layer and depth. `lift` moves the point by texels of the chosen layer, off the surface
// that would otherwise shadow itself. Both are in the sun's axes.
vec4 shadowCoordinates(vec3 point, vec3 lift) {
    // Not a loop, which lavapipe would run as one, with a slow indexed load for each member.
    vec4 at = inLayerOr(vec4(0.0), point, lift, 3, frame.shadowLayers[3]);
    at = inLayerOr(at, point, lift, 2, frame.shadowLayers[2]);
    at = inLayerOr(at, point, lift, 1, frame.shadowLayers[1]);
    at = inLayerOr(at, point, lift, 0, frame.shadowLayers[0]);
    return vec4(0.5 * at.xy + 0.5, at.w, 0.5 * at.z + 0.5);
}

vec3 liftOffSurface(vec3 normal) {
    return inSunAxes(normal) * (1.2 + 0.7 * float(kWorldDetail)) + vec3(0.0, 0.0, 1.0);
}

// The maps have one level, so this needs no derivatives and works in any stage.
float shadowTap(vec4 at) {
    return kShadowLayers == 0 ? 1.0 : textureGrad(shadowMaps, at, vec2(0.0), vec2(0.0));
}

// A tent three texels wide from four bilinear taps, each placed and weighted to stand for two rows and two columns.
float shadowTent(vec4 at) {
    vec2 texel = at.xy * frame.shadowMapSize + 0.5;
    vec2 base = floor(texel);
    vec2 t = texel - base;
    vec2 lowWeight = 3.0 - 2.0 * t;
    vec2 highWeight = 1.0 + 2.0 * t;
    vec2 low = (base - 1.5 + (2.0 - t) / lowWeight) / frame.shadowMapSize;
    vec2 high = (base + 0.5 + t / highWeight) / frame.shadowMapSize;
    float top = lowWeight.x * shadowTap(vec4(low, at.zw)) + highWeight.x * shadowTap(vec4(high.x, low.y, at.zw));
    float bottom = lowWeight.x * shadowTap(vec4(low.x, high.y, at.zw)) + highWeight.x * shadowTap(vec4(high, at.zw));
    return (lowWeight.y * top + highWeight.y * bottom) / 16.0;
}

float filteredShadow(vec4 at) {
    return kWorldDetail == 0 ? shadowTap(at) : shadowTent(at);
}

// How much of the dominant light passes the shadow maps, with one fetch. Any stage.
float coarseShadow(vec3 position, vec3 normal) {
    return shadowTap(shadowCoordinates(inSunAxes(position), liftOffSurface(normal)));
}

// Paints the `cascades` or `sun` view over a shaded colour. `sun` is how much of it the light map lets through.
vec3 withLightView(vec3 color, vec4 shadowAt, float sun) {
    float grey = 0.1 + dot(color, vec3(0.5));
    if (kLightView == kLightViewCascades && kShadowLayers > 0 && shadowAt.z < float(kShadowLayers) - 1.5) {
        return grey * (0.12 + vec3(equal(vec3(shadowAt.z), vec3(0.0, 1.0, 2.0))));
    }
    if (kLightView == kLightViewSun) {
        return grey * mix(vec3(0.1, 0.2, 1.0), vec3(1.2, 0.8, 0.1), sun);
    }
    return kLightView == kLightViewNone ? color : vec3(0.6 * grey);
}

#endif
