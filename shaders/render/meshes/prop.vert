#version 460
#extension GL_GOOGLE_include_directive : require
// Lights a prop at its vertices. Only the shadow and the grain are left to the fragments.

#include "shaders/render/lighting/lighting.glsl"
#include "shaders/render/meshes/prop_vertex.glsl"
#include "shaders/render/terrain/materials.glsl"

layout(constant_id = kIdVertexLit) const bool kVertexLit = false; // the shadow too, for the coarsest LOD

layout(location = 0) out vec4 shaded; // a: the share of the sun in the light map
layout(location = 1) out vec3 sunlit;
layout(location = 2) out vec3 grain; // uv and strength
layout(location = 3) out mat4x3 shadowBoxes;

const float kBrightestGlow = 8.0;

void main() {
    vec3 position = propPosition();
    vec3 normal = normalize(rotateY(modelNormal.xyz / vec3(1.0, pose.z, 1.0)));
    vec3 albedo = squared(paint.rgb) * (1.0 + pose.w * vec3(1.0, 0.7, 0.1));
    LocalLight light = localLight(position);
    LitSurface lit =
        kVertexLit ? LitSurface(albedo * residualLight(light, normal) * paint.a + haze(light),
                                albedo * dominantLight(light, normal))
                   : lightSurface(Surface(frame.eye - position, normal, albedo, paint.a, finish.x, finish.y), light);
    shaded = vec4(lit.shaded + albedo * (kBrightestGlow * finish.z * finish.z), light.terms[3].a);
    sunlit = lit.sunlit * (0.5 + 0.5 * paint.a);
    shadowBoxes = inShadowBoxes(position, normal);
    if (kVertexLit) {
        vec4 shadowAt = shadowCoordinates(shadowBoxes);
        shaded.rgb = withLightView(shaded.rgb + sunlit * shadowTap(shadowAt), shadowAt, shaded.a);
    }
    // The grain fades with the haze, which the fragments cannot tell from the prop's own colour.
    float clear = light.terms[2].w / (light.terms[2].w + 4.0 * haze(light).b);
    vec2 flattened = finish.w < 0.25 ? modelPosition.zy : finish.w < 0.75 ? modelPosition.xz : modelPosition.xy;
    grain = vec3((flattened * placement.w + placement.xz) * (1.4 / kRockTile), modelNormal.w * clear);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
