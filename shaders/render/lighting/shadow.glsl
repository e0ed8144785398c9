// Reads the shadow maps. A point uses the first layer whose box holds it: the cascades from the nearest outward, then
// the static map, which covers all the props and is drawn only when they change. The terrain's own shadow is in the
// light map.
#ifndef FROBLINS_SHADOW_GLSL
#define FROBLINS_SHADOW_GLSL

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/lighting/light_constants.glsl"

layout(set = 1, binding = 3) uniform sampler2DArrayShadow shadowMaps;

vec2 shadowMapSize() {
    return vec2(1.0, 0.5) * float(kShadowMapWidth);
}

vec3 inSunAxes(vec3 vector) {
    return vector * mat3(kSunRight, cross(kSunRight, kSunDirection), kSunDirection);
}

vec3 inBox(vec3 point, ShadowLayer layer) {
    return point * layer.scale.xyz + layer.offset.xyz;
}

// A point in each layer's box. These interpolate, so a vertex shader can spare its fragments the state.
// Here and below there is no loop, which lavapipe would run as one, with slow indexed loads.
mat4x3 inShadowBoxes(vec3 position) {
    vec3 point = inSunAxes(position);
    return mat4x3(inBox(point, frame.shadowLayers[0]), inBox(point, frame.shadowLayers[1]),
                  inBox(point, frame.shadowLayers[2]), inBox(point, frame.shadowLayers[3]));
}

// A surface that casts shadows too is lifted by a few texels, so as not to shadow itself.
vec3 shadowLift(vec3 normal) {
    return (inSunAxes(normal) * (1.3 + 0.6 * float(kWorldDetail)) + vec3(0.0, 0.0, 1.2)) * 2.0 / shadowMapSize().xyx;
}

mat4x3 inShadowBoxes(vec3 position, vec3 normal) {
    vec3 lift = shadowLift(normal);
    return inShadowBoxes(position) + mat4x3(lift, lift, lift, lift);
}

const float kUsableBox = 0.985; // leaves room for the filter

// `chosen`, unless the point is in this layer's box. The last layer takes every point.
vec4 inLayerOr(vec4 chosen, vec3 at, int layer) {
    bool inside = layer == kShadowLayers - 1 || max(max(abs(at.x), abs(at.y)), abs(at.z)) < kUsableBox;
    return mix(chosen, vec4(at, layer), bvec4(inside && layer < kShadowLayers));
}

// As texture() takes it: u, v, layer and depth. What lies beyond the last box is not in its shadow.
vec4 shadowCoordinates(vec3 inBox, float layer) {
    return vec4(0.5 * inBox.xy + 0.5, layer, clamp(0.5 * inBox.z + 0.5, 1e-4, 1.0 - 1e-4));
}

vec4 shadowCoordinates(mat4x3 boxes) {
    vec4 at = inLayerOr(inLayerOr(inLayerOr(vec4(boxes[3], 3.0), boxes[2], 2), boxes[1], 1), boxes[0], 0);
    return shadowCoordinates(at.xyz, at.w);
}

// Something small can keep to one layer, the first that holds all of it. Its coordinates then interpolate.
uint shadowLayerAround(vec4 sphere) {
    vec3 centre = inSunAxes(sphere.xyz);
    int first = max(kShadowLayers - 1, 0);
    for (int layer = kShadowLayers - 2; layer >= 0; --layer) {
        vec3 reach = abs(inBox(centre, frame.shadowLayers[layer])) + sphere.w * frame.shadowLayers[layer].scale.xyz;
        first = all(lessThan(reach, vec3(kUsableBox))) ? layer : first;
    }
    return uint(first);
}

vec4 shadowCoordinates(vec3 position, vec3 normal, uint layer) {
    mat4x3 boxes = inShadowBoxes(position);
    vec3 at = kShadowLayers > 1 && layer == 1u ? boxes[1] : boxes[0];
    at = kShadowLayers > 2 && layer == 2u ? boxes[2] : at;
    at = kShadowLayers > 3 && layer == 3u ? boxes[3] : at;
    return shadowCoordinates(at + shadowLift(normal), float(layer));
}

// The maps have one level, so this needs no derivatives and works in any stage.
float shadowTap(vec4 at) {
    return kShadowLayers == 0 ? 1.0 : textureGrad(shadowMaps, at, vec2(0.0), vec2(0.0));
}

// A tent three texels wide from four bilinear taps, each placed and weighted to stand for two rows and two columns.
float shadowTent(vec4 at) {
    vec2 texel = at.xy * shadowMapSize() + 0.5;
    vec2 base = floor(texel);
    vec2 t = texel - base;
    vec2 lowWeight = 3.0 - 2.0 * t;
    vec2 highWeight = 1.0 + 2.0 * t;
    vec2 low = (base - 1.5 + (2.0 - t) / lowWeight) / shadowMapSize();
    vec2 high = (base + 0.5 + t / highWeight) / shadowMapSize();
    float top = lowWeight.x * shadowTap(vec4(low, at.zw)) + highWeight.x * shadowTap(vec4(high.x, low.y, at.zw));
    float bottom = lowWeight.x * shadowTap(vec4(low.x, high.y, at.zw)) + highWeight.x * shadowTap(vec4(high, at.zw));
    return (lowWeight.y * top + highWeight.y * bottom) / 16.0;
}

float filteredShadow(vec4 at) {
    return kWorldDetail == 0 ? shadowTap(at) : shadowTent(at);
}

float propShadow(vec4 at) {
    return kWorldDetail < 3 ? shadowTap(at) : shadowTent(at);
}

// How much of the dominant light passes the shadow maps, with one fetch. Any stage.
float coarseShadow(vec3 position, vec3 normal) {
    return shadowTap(shadowCoordinates(inShadowBoxes(position, normal)));
}

// Tints a shaded colour for the `cascades` or `sun` view. `sun` is how much of it the light map lets through.
vec3 withLightView(vec3 color, vec4 shadowAt, float sun) {
    float grey = 0.1 + dot(color, vec3(0.5));
    if (kLightView == kLightViewCascades && kShadowLayers > 0 && shadowAt.z < float(kShadowLayers) - 1.5) {
        return grey * (0.12 + vec3(equal(vec3(round(shadowAt.z)), vec3(0.0, 1.0, 2.0))));
    }
    if (kLightView == kLightViewSun) {
        return grey * mix(vec3(0.1, 0.2, 1.0), vec3(1.2, 0.8, 0.1), sun);
    }
    return kLightView == kLightViewNone ? color : vec3(0.6 * grey);
}

#endif
