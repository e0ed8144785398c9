// Shades a point of a character, for the graphics pipeline and the visibility buffer alike. Every mesh LOD is shaded
// the same way, and the normal comes from the normal map whether or not the surface is displaced, so that the shading
// does not jump when the LOD changes.
//
// Paper: Oat and Tatarchuk (2008), "Combining Normal Maps and Displacement Maps" and "Lighting with Displacement".
#ifndef FROBLINS_CHARACTER_SHADING_GLSL
#define FROBLINS_CHARACTER_SHADING_GLSL

#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/models/debug_view.glsl"
#include "shaders/render/models/surface_maps.glsl"

const vec3 kFlesh = vec3(0.9, 0.24, 0.07); // the colour of light that has passed through it
const float kThinnessBias = 0.007;         // of a shadow map's depth

// The axes are as they were interpolated: MikkTSpace leaves them at their own lengths.
struct CharacterPoint {
    vec3 toEye;
    vec3 normal;
    vec4 tangent;
    vec4 shadowAt;
    bool isFront;
    vec4 colorTexel;
    vec4 detailTexel;
    vec4 emissionTexel; // only if the model has emission
};

vec3 shadeCharacter(CharacterPoint point, Material material, LocalLight light, uint lod) {
    Detail detail = unpackDetail(point.detailTexel);
    mat3 axes = mat3(point.tangent.xyz, point.tangent.w * cross(point.normal, point.tangent.xyz), point.normal);
    // A sliver of a tessellated patch may fold over and show its back, while the surface there still faces the eye.
    bool isBehind = !point.isFront && dot(point.normal, point.toEye) < 0.0;
    vec3 normal = normalize(axes * detail.normal) * (isBehind ? -1.0 : 1.0);
    if (showsDebugColor()) {
        return debugColor(lod, normal, material.color);
    }
    Surface surface = Surface(point.toEye, normal, unpackColor(point.colorTexel).rgb * material.color, detail.occlusion,
                              detail.roughness * material.roughness, detail.metalness * material.metallic, vec3(0.0));
    float thinness = kIsTranslucent ? point.colorTexel.a : 0.0;
    surface.transmitted = thinness * kFlesh * (0.35 + surface.albedo.r + surface.albedo.g);
    LitSurface lit = lightSurface(surface, light);
    if (kHasEmission) {
        lit.shaded += emittedLight(material.emission, point.emissionTexel);
    }
    // An ear is in its own shadow, so the sun is looked for a little way toward it.
    float sun = filteredShadow(point.shadowAt + vec4(0.0, 0.0, 0.0, kThinnessBias * thinness));
    return withLightView(lit.shaded + lit.sunlit * sun, point.shadowAt, light.terms[3].a);
}

bool isCutAway(Material material, vec4 colorTexel) {
    return kHasCutouts && material.cutout && colorTexel.a < 0.5;
}

#endif
