#version 460
#extension GL_GOOGLE_include_directive : require
// Full shading. The normal comes from the normal map whether or not the surface is displaced, so that shading does
// not jump when a character enters the near tier.

#include "shaders/render/characters/instance.glsl"
#include "shaders/render/characters/maps.glsl"
#include "shaders/render/characters/paint.glsl"

layout(push_constant) uniform Push {
    layout(offset = 124) uint tier;
};
layout(location = 0) in vec4 positionAndU;
layout(location = 1) in vec4 normalAndV;
layout(location = 2) in vec4 tangent;
layout(location = 3) flat in uvec4 packedMaterial;
layout(location = 4) flat in uvec4 light[2];
layout(location = 0) out vec4 color;

vec3 mappedNormal(vec3 mapped) {
    vec3 normal = normalize(normalAndV.xyz);
    vec3 along = normalize(tangent.xyz);
    return normalize(mapped.x * along + mapped.y * tangent.w * cross(normal, along) + mapped.z * normal);
}

void main() {
    if (kPaint == kPaintCracks) {
        color = gl_FrontFacing ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.0, 1.0, 0.0, 0.0);
        return;
    }
    Material material = unpackMaterial(packedMaterial);
    vec2 uv = vec2(positionAndU.w, normalAndV.w);
    vec4 albedo = unpackColor(texture(colorMaps, vec3(uv, material.colorLayer)));
    Detail detail = unpackDetail(texture(detailMaps, vec3(uv, material.detailLayer)));
    if (kHasCutouts && material.cutout && albedo.a < 0.5) {
        discard;
    }
    vec3 normal = mappedNormal(detail.normal) * (gl_FrontFacing ? 1.0 : -1.0);
    if (kPaint != kPaintShaded) {
        color = vec4(diagnosticColor(tier, normal), 1.0);
        return;
    }
    Surface surface = Surface(positionAndU.xyz, normal, albedo.rgb * material.color, detail.occlusion,
                              detail.roughness * material.roughness, detail.metalness * material.metallic);
    color = vec4(shadeSurface(surface, unpackLight(light[0], light[1])), 1.0);
}
