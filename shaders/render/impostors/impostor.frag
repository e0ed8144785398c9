#version 460
#extension GL_GOOGLE_include_directive : require
// Lights an impostor's baked surface with the terms that the meshes use.

#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/models/debug_view.glsl"

layout(constant_id = kIdSamples) const uint kSamples = 1u;
const bool kMultisampled = kSamples > 1u;

layout(binding = 0) uniform sampler2DArray impostorColors;
layout(binding = 1) uniform sampler2DArray impostorNormals;
layout(location = 0) in vec4 atlasPointAndSunlight;
layout(location = 1) flat in uvec4 redAndGreen; // or the tint, if kShowsVerdicts
layout(location = 2) flat in uvec4 blueFacingAndLevel;
layout(location = 3) flat in uvec4 packedLight[2];
layout(location = 5) flat in vec4 toEyeAndShadowLayer;
layout(location = 0) out vec4 color;

// A little under a half, since thin limbs would otherwise fade from the smaller levels.
const float kMinCoverage = 0.45;

// The atlas has no room for it; this is typical of skin, cloth and fur.
const float kRoughness = 0.55;

void main() {
    vec3 at = atlasPointAndSunlight.xyz;
    vec3 facingAndLevel = unpackHalves(blueFacingAndLevel.zw).xyz;
    vec4 baked = textureLod(impostorColors, at, facingAndLevel.z);
    // Alpha becomes coverage, with one sample too: after a discard, lavapipe would blend even blocks that are hidden.
    float coverage = kMultisampled ? baked.a : step(kMinCoverage, baked.a);
    float perCoverage = 1.0 / max(baked.a, 0.01);
    vec3 rootAlbedo = (baked * perCoverage) * mat3x4(unpackHalves(redAndGreen.xy), unpackHalves(redAndGreen.zw),
                                                     unpackHalves(blueFacingAndLevel.xy));
    vec4 surface = textureLod(impostorNormals, at, facingAndLevel.z) * perCoverage;
    vec3 normal = rotateY(facingAndLevel.xy, normalize(surface.xyz - 0.5));
    if (showsDebugColor()) {
        color = vec4(debugColor(kLodImpostor, normal, unpackHalves(redAndGreen.xy).rgb),
                     kMultisampled && kDebugView == kDebugWireLines ? 1.0 : coverage);
        return;
    }
    LocalLight light = unpackLight(packedLight[0], packedLight[1]);
    vec3 albedo = rootAlbedo * rootAlbedo;
    vec3 glow = kHasEmission ? surface.w * albedo : vec3(0.0);
    LitSurface lit = lightSurface(Surface(toEyeAndShadowLayer.xyz, normal, albedo - glow,
                                          kHasEmission ? 1.0 : surface.w, kRoughness, 0.0, vec3(0.0)),
                                  light);
    if (kHasEmission) {
        lit.shaded += model.brightestEmission * glow;
    }
    vec4 shadowAt = vec4(toEyeAndShadowLayer.w);
    color =
        vec4(withLightView(lit.shaded + lit.sunlit * atlasPointAndSunlight.w, shadowAt, light.terms[3].a), coverage);
}
