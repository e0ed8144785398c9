#version 460
#extension GL_GOOGLE_include_directive : require
// Stores the surface, not its light, so that an impostor can be lit as the meshes are. Both targets are cleared to
// zero, which makes their mip levels premultiplied by coverage.

#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/models/surface_maps.glsl"

layout(location = 0) in vec3 normal;
layout(location = 1) in vec2 uv;
layout(location = 2) flat in uvec4 packedMaterial;
layout(location = 0) out vec4 colorAndCoverage;
layout(location = 1) out vec4 normalAndOcclusion;

void main() {
    Material material = unpackMaterial(packedMaterial);
    vec4 albedo = unpackColor(texture(colorMaps, vec3(uv, material.colorLayer)));
    Detail detail = unpackDetail(texture(detailMaps, vec3(uv, material.detailLayer)));
    vec4 emissionTexel = texture(colorMaps, vec3(uv, material.emission.w));
    if (material.cutout && albedo.a < 0.5) {
        discard;
    }
    vec3 color = albedo.rgb * material.color;
    // An impostor has no metal. Its mean look is darker and deeper than its colour.
    color *= mix(vec3(1.0), 0.55 * sqrt(color), detail.metalness * material.metallic);
    if (kHasEmission) { // The occlusion gives up its channel to the share of the colour that glows
        vec3 glow = emittedLight(material.emission, emissionTexel) / model.brightestEmission;
        color = min(color * sqrt(detail.occlusion) + glow, 1.0);
        detail.occlusion = dot(glow, vec3(1.0)) / max(dot(color, vec3(1.0)), 1e-4);
    }
    // The square root spends the eight bits as sRGB would, and is cheaper to undo.
    colorAndCoverage = vec4(sqrt(color), 1.0);
    normalAndOcclusion = vec4(0.5 + (gl_FrontFacing ? 0.5 : -0.5) * normalize(normal), detail.occlusion);
}
