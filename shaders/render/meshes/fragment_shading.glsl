// Shades a fragment of an imported model in the graphics pipeline, whether a character or a prop.
#include "shaders/render/meshes/character_shading.glsl"

vec3 shadeFragment(vec4 toEyeAndU, vec4 normalAndV, vec4 tangent, vec4 shadowAt, Material material, LocalLight light) {
    vec2 uv = vec2(toEyeAndU.w, normalAndV.w);
    CharacterPoint point = CharacterPoint(toEyeAndU.xyz, normalAndV.xyz, tangent, shadowAt, gl_FrontFacing,
                                          texture(colorMaps, vec3(uv, material.colorLayer)),
                                          texture(detailMaps, vec3(uv, material.detailLayer)),
                                          kHasEmission ? texture(colorMaps, vec3(uv, material.emission.w)) : vec4(0.0));
    if (isCutAway(material, point.colorTexel)) {
        discard;
    }
    return shadeCharacter(point, material, light, kLod);
}
