// The light, as every surface sees it. After Oat and Tatarchuk, "Simulation and Rendering Massive Crowds of Intelligent
// and Detailed Creatures on GPU": the light map is split into a dominant light and a residual, and the shadow maps
// attenuate only the dominant light. In a hill's shadow there is none to attenuate, so shadows never double.
#ifndef FROBLINS_LIGHTING_GLSL
#define FROBLINS_LIGHTING_GLSL

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/contact_map.glsl"
#include "shaders/render/lighting/shadow.glsl"

layout(set = 1, binding = 2) uniform sampler2DArray lightMap;

// The light map and the haze at one place. They vary slowly, so a character looks them up once, in compute.
// Three terms are the residual's harmonics; the last is the haze's own light, then the share of the sun.
// Residual and sun are already dimmed by the haze between here and the eye.
const int kLocalLightTerms = 4;
struct LocalLight {
    vec4 terms[kLocalLightTerms];
};

uvec2 packHalves(vec4 v) {
    return uvec2(packHalf2x16(v.xy), packHalf2x16(v.zw));
}

vec4 unpackHalves(uvec2 bits) {
    return vec4(unpackHalf2x16(bits.x), unpackHalf2x16(bits.y));
}

uvec4[2] packLight(LocalLight light) {
    return uvec4[](uvec4(packHalves(light.terms[0]), packHalves(light.terms[1])),
                   uvec4(packHalves(light.terms[2]), packHalves(light.terms[3])));
}

LocalLight unpackLight(uvec4 a, uvec4 b) {
    return LocalLight(vec4[](unpackHalves(a.xy), unpackHalves(a.zw), unpackHalves(b.xy), unpackHalves(b.zw)));
}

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

// Adds what the contact map shows `reach` metres around a point of the ground. Bodies there hide the low sky on their
// side, and a local light comes from the side where the ground is brighter.
LocalLight withContacts(LocalLight light, vec2 ground, float reach, float crowding) {
    Contact east = contactAt(ground + vec2(reach, 0.0));
    Contact west = contactAt(ground - vec2(reach, 0.0));
    Contact south = contactAt(ground + vec2(0.0, reach));
    Contact north = contactAt(ground - vec2(0.0, reach));
    vec4 hidden = min(crowding * vec4(east.occlusion, west.occlusion, south.occlusion, north.occlusion), 0.7);
    float crowded = dot(hidden, vec4(0.25));
    for (int channel = 0; channel < 3; ++channel) {
        vec4 glow = vec4(east.light[channel], west.light[channel], south.light[channel], north.light[channel]);
        float mean = dot(glow, vec4(0.25));
        vec2 toward = glow.xz - glow.yw;
        toward *= mean / (length(toward) + 0.15 * mean + 1e-4);
        float sky = light.terms[channel].w;
        vec2 shut = 0.3 * sky * (hidden.xz - hidden.yw);
        light.terms[channel] += vec4(toward.x - shut.x, 0.45 * crowded * sky + 0.3 * mean, toward.y - shut.y,
                                     0.8 * mean - 0.65 * crowded * sky);
    }
    return light;
}

// Of a character.
LocalLight figureLight(vec3 feet, float height) {
    return withContacts(localLight(feet + vec3(0.0, 0.5 * height, 0.0)), feet.xz, 0.62 * height, 1.6);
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
    vec3 transmitted; // the share of the sun behind it that shines through
};

// A surface's colour in the shade, and what the sun adds where the shadow maps let it through.
struct LitSurface {
    vec3 shaded;
    vec3 sunlit;
};

// The light of a lantern, which multiplies albedo.
vec3 lampLight(vec3 toLamp, vec3 normal) {
    float squared = dot(toLamp, toLamp);
    float facing = max(0.15 + 0.85 * dot(normal, toLamp) * inversesqrt(squared + 1e-6), 0.0);
    return kLampColor * (kLampPower * facing / (squared + kLampSoftness));
}

// What a surface mirrors. The light map is too blurred for that, so its brightness is given a shape: patchy warm
// ground, a bright band of haze and cloud over an uneven skyline, and blue above, with the glare around the sun.
vec3 mirroredLight(LocalLight light, vec3 direction, float roughness) {
    vec3 above = max(vec3(light.terms[0].y + light.terms[0].w, light.terms[1].y + light.terms[1].w,
                          light.terms[2].y + light.terms[2].w),
                     0.0);
    float blur = 0.09 + 1.1 * roughness * roughness;
    float sky = clamp(0.5 + 0.5 * (direction.y - 0.14 + 0.45 * direction.x * direction.z) / blur, 0.0, 1.0);
    float low = 1.0 - abs(direction.y);
    low *= low;
    float glare = 0.5 + 0.5 * dot(direction, kSunDirection);
    glare *= glare;
    glare *= glare;
    vec3 sun = kSunlight * light.terms[3].a;
    vec3 bright = 0.6 * mix(above, above.ggg, 0.5) + low * (above.g * vec3(3.0, 3.0, 2.8) + 0.2 * sun) +
                  0.8 * glare * glare * sun;
    vec3 dark = (0.33 * residualLight(light, direction) * vec3(1.3, 0.9, 0.6) + sun * vec3(0.03, 0.024, 0.012)) *
                (1.3 - low) * mix(0.15 + 3.6 * abs(direction.x * direction.z), 1.0, roughness * roughness);
    return mix(dark, bright, sky);
}

// GGX with Kelemen's visibility term for the sun, and Schlick's Fresnel term for the sky.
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
    float polish = 1.0 - surface.roughness;
    vec3 gloss = mix(vec3(0.04), surface.albedo, surface.metallic);
    // A little of metal's diffuse light stands for what bounces among its own dents.
    vec3 diffuse = surface.albedo * mix(vec3(1.0), 0.07 * surface.albedo, surface.metallic);
    vec3 sheen = surface.metallic * gloss + polish * polish * (0.06 + 0.75 * grazing * grazing);
    vec3 mirrored = mirroredLight(light, reflect(-toEye, surface.normal), surface.roughness);
    // What shades a cranny lights it too, in the surface's own colour.
    vec3 open = surface.occlusion + (1.0 - surface.occlusion) * 0.6 * surface.albedo;
    vec3 residual = diffuse * residualLight(light, surface.normal) * open + sheen * mirrored * surface.occlusion;

    // Light that has passed through is strongest when the eye looks toward the sun.
    float behind = max(0.25 - 0.75 * dot(surface.normal, kSunDirection), 0.0) * (0.6 - 0.4 * dot(toEye, kSunDirection));
    vec3 through = surface.transmitted * kSunlight * (behind * light.terms[3].a);
    return LitSurface(residual + haze(light),
                      (diffuse + gloss * highlight) * dominantLight(light, surface.normal) + through);
}

#endif
