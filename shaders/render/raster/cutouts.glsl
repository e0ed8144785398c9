// Cut-outs in the compute rasteriser, which has no derivatives: a triangle reads one level of its colour map.
#include "shaders/render/meshes/character_shading.glsl"

// Each vertex's own.xy is its UV. The level is that of the triangle's least foreshortened edge.
float cutoutLevel(ScreenVertex a, ScreenVertex b, ScreenVertex c) {
    vec2 size = vec2(textureSize(colorMaps, 0).xy);
    vec3 texels = vec3(length((b.own.xy - a.own.xy) * size), length((c.own.xy - b.own.xy) * size),
                       length((a.own.xy - c.own.xy) * size));
    vec3 pixels = vec3(length(vec2(b.at - a.at)), length(vec2(c.at - b.at)), length(vec2(a.at - c.at)));
    return log2(max(dot(texels, vec3(float(kSubpixels))) / dot(pixels, vec3(1.0)), 1.0));
}

// Shadows and the count of faces take no notice of cut-outs, in the graphics pipeline either.
const bool kCutsOut = kHasCutouts && kTarget == kTargetVisibility;

bool isCutAway(uint materialBits, uint appearance, vec2 uv, float level) {
    Material material = unpackMaterial(uvec4(0u, 0u, materialBits, appearance));
    return kCutsOut && isCutAway(material, textureLod(colorMaps, vec3(uv, material.colorLayer), level));
}
