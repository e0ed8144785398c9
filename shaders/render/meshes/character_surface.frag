#version 460
#extension GL_GOOGLE_include_directive : require
// Shades a character, whether a plain mesh or a tessellated patch. The normal comes from the normal map whether or not
// the surface is displaced, so that shading does not jump when a character enters the near LOD.
//
// Reads:  the outputs of surface_output.glsl, the model's maps, and the shadow maps.
// Writes: the scene's light, or a debug view.
// Paper:  Oat and Tatarchuk (2008), "Combining Normal Maps and Displacement Maps" and "Lighting with Displacement".

#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/models/character_maps.glsl"
#include "shaders/render/models/debug_view.glsl"

layout(location = 0) in vec4 toEyeAndU;
layout(location = 1) in vec4 normalAndV;
layout(location = 2) in vec4 tangent;
layout(location = 3) in vec4 shadowAt; // beyond the near LOD, x is the share of the sun that passes
layout(location = 4) flat in uvec4 packedMaterial;
layout(location = 5) flat in uvec4 packedLight[2];
layout(location = 0) out vec4 color;

// As in MikkTSpace, the interpolated axes are left at their own lengths.
vec3 mappedNormal(vec3 mapped) {
    vec3 normal = normalAndV.xyz;
    vec3 along = tangent.xyz;
    return normalize(mapped.x * along + mapped.y * tangent.w * cross(normal, along) + mapped.z * normal);
}

void main() {
    if (kDebugView == kDebugCracks) {
        color = gl_FrontFacing ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.0, 1.0, 0.0, 0.0);
        return;
    }
    Material material = unpackMaterial(packedMaterial);
    vec2 uv = vec2(toEyeAndU.w, normalAndV.w);
    vec4 albedo = unpackColor(texture(colorMaps, vec3(uv, material.colorLayer)));
    Detail detail = unpackDetail(texture(detailMaps, vec3(uv, material.detailLayer)));
    if (kHasCutouts && material.cutout && albedo.a < 0.5) {
        discard;
    }
    vec3 normal = mappedNormal(detail.normal) * (gl_FrontFacing ? 1.0 : -1.0);
    if (kDebugView != kDebugNone) {
        color = vec4(debugColor(kLod, normal), 1.0);
        return;
    }
    Surface surface = Surface(toEyeAndU.xyz, normal, albedo.rgb * material.color, detail.occlusion,
                              detail.roughness * material.roughness, detail.metalness * material.metallic);
    LocalLight light = unpackLight(packedLight[0], packedLight[1]);
    LitSurface lit = lightSurface(surface, light);
    float sun = kLod == kLodNear ? filteredShadow(shadowAt) : shadowAt.x;
    color = vec4(withLightView(lit.shaded + lit.sunlit * sun, shadowAt, light.terms[3].a), 1.0);
}
