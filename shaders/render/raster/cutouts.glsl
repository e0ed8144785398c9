// Cut-outs in the compute rasteriser, which has no derivatives: a triangle reads one level of its colour map.
#include "shaders/render/meshes/character_shading.glsl"

// The lengths of a triangle's edges, added up. It is `precise`, since either of two kernels may take the triangle.
float perimeter(vec3 x, vec3 y) {
    precise vec3 lengths = sqrt((x - x.yzx) * (x - x.yzx) + (y - y.yzx) * (y - y.yzx));
    precise float sum = lengths.x + lengths.y + lengths.z;
    return sum;
}

// Each vertex's own.xy is its UV. The level goes by the perimeter, which foreshortening shrinks less than the area.
float cutoutLevel(ScreenVertex a, ScreenVertex b, ScreenVertex c) {
    vec2 size = vec2(textureSize(colorMaps, 0).xy);
    precise float texels =
        perimeter(size.x * vec3(a.own.x, b.own.x, c.own.x), size.y * vec3(a.own.y, b.own.y, c.own.y));
    float subpixels = perimeter(vec3(a.at.x, b.at.x, c.at.x), vec3(a.at.y, b.at.y, c.at.y));
    precise float texelsPerPixel = texels * float(kSubpixels) / subpixels;
    return log2(max(texelsPerPixel, 1.0));
}

// Shadows and the count of faces take no notice of cut-outs, in the graphics pipeline either.
const bool kCutsOut = kHasCutouts && kTarget == kTargetVisibility;

bool isCutAway(uint materialBits, uint appearance, vec2 uv, float level) {
    Material material = unpackMaterial(uvec4(0u, 0u, materialBits, appearance));
    return kCutsOut && isCutAway(material, textureLod(colorMaps, vec3(uv, material.colorLayer), level));
}
