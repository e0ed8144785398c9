// The light, as every surface sees it. After Oat and Tatarchuk, "Simulation and Rendering Massive Crowds of Intelligent
// and Detailed Creatures on GPU": the light map is split into a dominant light and a residual, and the shadow maps
// attenuate only the dominant light. In a hill's shadow there is none to attenuate, so shadows never double.
#ifndef FROBLINS_LIGHTING_GLSL
#define FROBLINS_LIGHTING_GLSL

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/shadow.glsl"

layout(set = 1, binding = 2) uniform sampler2DArray lightMap;

// The light map and the haze at one place. They vary slowly, so a character looks them up once, in compute.
// Three terms are the residual's harmonics; the last is the haze's own light, then the share of the sun.
// Residual and sun are already dimmed by the haze between here and the eye.
const int kLocalLightTerms = 4;
struct LocalLight {
    vec4 terms[kLocalLightTerms];
};

LocalLight localLight(vec3 position) {
    vec2 at = sampleOfGround(frame.grid, position.xz);
    vec2 uv = lightUvOfSample(at);
    vec4 air = hazeAt(position);
    vec3 shade = textureLod(lightMap, vec3(uv, kSunLayer), 0.0).xyz;
    float emerged = (position.y - heightOfSample(at) - shade.y) / max(shade.z - shade.y, 0.05);
    float sun = mix(shade.x, 1.0, smoothstep(0.0, 1.0, emerged));
    return LocalLight(vec4[](textureLod(lightMap, vec3(uv, 0.0), 0.0) * air.a,
                             textureLod(lightMap, vec3(uv, 1.0), 0.0) * air.a,
                             textureLod(lightMap, vec3(uv, 2.0), 0.0) * air.a, vec4(air.rgb, sun * air.a)));
}

// These two multiply albedo. Any stage.
vec3 dominantLight(LocalLight light, vec3 normal) {
    return kSunlight * (light.terms[3].a * max(dot(normal, kSunDirection), 0.0));
}

vec3 residualLight(LocalLight light, vec3 normal) {
    vec4 basis = vec4(normal, 1.0);
    return max(vec3(dot(light.terms[0], basis), dot(light.terms[1], basis), dot(light.terms[2], basis)), 0.0);
}

// The light that the haze adds on the way to the eye.
vec3 haze(LocalLight light) {
    return light.terms[3].rgb;
}

struct Surface {
    vec3 toEye; // of any length
    vec3 normal;
    vec3 albedo;
    float occlusion;
    float roughness;
    float metallic;
};

// A surface's colour in the shade, and what the sun adds where the shadow maps let it through.
struct LitSurface {
    vec3 shaded;
    vec3 sunlit;
};

// GGX with Kelemen's visibility term for the sun, and the residual light for the sheen at grazing angles.
LitSurface lightSurface(Surface surface, LocalLight light) {
    vec3 toEye = normalize(surface.toEye);
    vec3 halfway = normalize(toEye + kSunDirection);
    float alpha = max(surface.roughness * surface.roughness, 0.03);
    float alignment = max(dot(surface.normal, halfway), 0.0);
    float lobe = alpha / (1.0 + alignment * alignment * (alpha * alpha - 1.0));
    float incidence = dot(toEye, halfway);
    float highlight = min(lobe * lobe / (4.0 * max(incidence * incidence, 0.1)), 60.0);

    float grazing = 1.0 - clamp(dot(surface.normal, toEye), 0.0, 1.0);
    grazing *= grazing;
    vec3 gloss = mix(vec3(0.04), surface.albedo, surface.metallic);
    // The residual is too blurred to mirror, so metal keeps much of its diffuse light.
    vec3 diffuse = surface.albedo * (1.0 - 0.45 * surface.metallic);
    vec3 sheen = surface.metallic * gloss + 0.8 * grazing * grazing * (1.0 - surface.roughness);
    vec3 residual =
        diffuse * residualLight(light, surface.normal) + sheen * residualLight(light, reflect(-toEye, surface.normal));
    return LitSurface(residual * surface.occlusion + haze(light),
                      (diffuse + gloss * highlight) * dominantLight(light, surface.normal));
}

#endif
