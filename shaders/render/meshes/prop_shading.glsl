// Shades a prop, in two steps. The graphics pipeline lights its vertices and finishes its fragments; the visibility
// buffer, where there are more vertices than pixels, takes both steps for each fragment.
#ifndef FROBLINS_PROP_SHADING_GLSL
#define FROBLINS_PROP_SHADING_GLSL

#include "shaders/render/lighting/lighting.glsl"
#include "shaders/render/meshes/prop_placement.glsl"
#include "shaders/render/terrain/materials.glsl"

const float kBrightestGlow = 8.0;

struct LitProp {
    vec4 shaded; // a: the share of the sun in the light map
    vec3 sunlit;
    vec3 grain; // uv and strength
};

// Where a point of the model lies on the rock texture.
vec2 grainUv(PropInstance instance, vec3 point, float axis) {
    vec2 flattened = axis < 0.25 ? point.zy : axis < 0.75 ? point.xz : point.xy;
    return (flattened * instance.scale + instance.position.xz) * (1.4 / kRockTile);
}

// `position` and `normal` are the vertex's, in the world. The coarsest LOD is too small for a highlight.
LitProp lightProp(PropInstance instance, PropVertex vertex, vec3 position, vec3 normal, bool isCoarsest) {
    vec3 albedo = squared(vertex.paint.rgb) * (1.0 + instance.tint * vec3(1.0, 0.7, 0.1));
    float occlusion = vertex.paint.a;
    LocalLight light = localLight(position);
    Surface surface = Surface(frame.eye - position, normal, albedo, occlusion, vertex.finish.x, vertex.finish.y);
    LitSurface lit = isCoarsest ? LitSurface(albedo * residualLight(light, normal) * occlusion + haze(light),
                                             albedo * dominantLight(light, normal))
                                : lightSurface(surface, light);
    vec3 glow = albedo * (kBrightestGlow * vertex.finish.z * vertex.finish.z);
    // The grain fades with the haze, which the second step cannot tell from the prop's own colour.
    float clear = light.terms[2].w / (light.terms[2].w + 4.0 * haze(light).b);
    return LitProp(
        vec4(lit.shaded + glow, light.terms[3].a), lit.sunlit * (0.5 + 0.5 * occlusion),
        vec3(grainUv(instance, vertex.position, vertex.finish.w), isCoarsest ? 0.0 : vertex.normal.w * clear));
}

// Shadows it, and above low detail gives its stone and plaster the cliffs' grain.
vec3 finishProp(LitProp lit, vec4 shadowAt, vec2 rockTexel) {
    vec2 stone = rockTexel - 0.5;
    vec2 tone = kWorldDetail > 0 ? 1.0 + lit.grain.z * (1.6 * stone.r + vec2(0.3, 0.8) * stone.g) : vec2(1.0);
    return withLightView(tone.x * lit.shaded.rgb + tone.y * lit.sunlit * shadowTap(shadowAt), shadowAt, lit.shaded.a);
}

#endif
