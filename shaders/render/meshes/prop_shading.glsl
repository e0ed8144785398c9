// Shades a point of one of our props, for the graphics pipeline and the visibility buffer alike.
#ifndef FROBLINS_PROP_SHADING_GLSL
#define FROBLINS_PROP_SHADING_GLSL

#include "shaders/render/lighting/lighting.glsl"
#include "shaders/render/models/prop_vertex.glsl"
#include "shaders/render/models/surface_maps.glsl"

layout(constant_id = kIdDrawsWalls) const bool kDrawsWalls = false;

const float kBrightestGlow = 9.0;
// Much of a prop is seen at a slant, where a mip level is chosen by the blurrier direction.
const float kPropMipBias = -0.4;
// The sun that shines through a leaf or a cap is looked for this far toward it, as a share of the shadow map's depth.
const float kPropThinnessBias = 0.02;

// All of it interpolates. The axes keep the lengths that interpolation gives them.
struct PropSurface {
    vec4 toEyeAndU;
    vec4 normalAndV;
    vec4 tangentAndLayer;
    vec4 paint;
    vec4 toLamp; // w: how much of it shows
};

PropSurface surfaceOf(PropPlace place, PropPoint point, vec3 position) {
    return PropSurface(vec4(frame.eye - position, point.uv.x), vec4(placedNormal(place, point.normal), point.uv.y),
                       vec4(normalize(placedDirection(place, point.tangent)), point.finish.x),
                       point.paint * vec4(1.0 + place.tint * vec3(1.0, 0.7, 0.1), 1.0),
                       vec4(placedPoint(place, place.lamp.xyz) - position, place.lamp.w * point.finish.z));
}

vec3 mapPointOf(PropSurface surface) {
    return vec3(surface.toEyeAndU.w, surface.normalAndV.w, surface.tangentAndLayer.w);
}

// The colour map's alpha runs from thin at 0, through plain, to glowing at 1.
vec3 shadeProp(PropSurface point, LocalLight light, vec4 shadowAt, vec4 colorTexel, vec4 detailTexel) {
    Detail detail = unpackDetail(detailTexel);
    vec3 tangent = point.tangentAndLayer.xyz;
    vec3 normal = normalize(mat3(tangent, cross(point.normalAndV.xyz, tangent), point.normalAndV.xyz) * detail.normal);
    // With MSAA a pixel's centre can lie far outside a sliver.
    vec4 paint = clamp(point.paint, 0.0, 1.5);
    vec3 albedo = unpackColor(colorTexel).rgb * paint.rgb;
    float glow = max(2.0 * colorTexel.a - 1.0, 0.0);
    float thinness = max(1.0 - 2.0 * colorTexel.a, 0.0);
    float occlusion = detail.occlusion * paint.a;

    vec3 deep = albedo * albedo / (max(max(albedo.r, albedo.g), albedo.b) + 0.02); // light that has passed through

    LitSurface lit = lightSurface(
        Surface(point.toEyeAndU.xyz, normal, albedo, occlusion, detail.roughness, detail.metalness, thinness * deep),
        light);
    lit.shaded += albedo * (kBrightestGlow * glow * glow +
                            lampLight(point.toLamp.xyz, normal) * detail.occlusion * clamp(point.toLamp.w, 0.0, 1.0));
    // Only a skin casts the prop's shadow, so its own crannies dim the sun here.
    float sun =
        min(0.25 + 1.1 * occlusion, 1.0) * propShadow(shadowAt + vec4(0.0, 0.0, 0.0, kPropThinnessBias * thinness));
    return withLightView(lit.shaded + lit.sunlit * sun, shadowAt, light.terms[3].a);
}

#endif
