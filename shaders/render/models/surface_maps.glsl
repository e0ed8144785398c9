// What the texels of the colour and detail maps of characters and props hold.
#ifndef FROBLINS_SURFACE_MAPS_GLSL
#define FROBLINS_SURFACE_MAPS_GLSL

// The map holds the square roots of linear colours.
vec4 unpackColor(vec4 texel) {
    return vec4(texel.rgb * texel.rgb, texel.a);
}

// `texel` is from the layer of the colour maps that `emission` names, if it names one.
vec3 emittedLight(vec4 emission, vec4 texel) {
    return emission.rgb * (emission.w < 0.0 ? vec3(1.0) : unpackColor(texel).rgb);
}

struct Detail {
    vec3 normal; // in tangent space
    float occlusion;
    float roughness;
    float metalness;
};

// One texel holds all four, to save a fetch. Alpha runs from smooth to rough, then back to smooth as metal.
Detail unpackDetail(vec4 texel) {
    vec2 tilt = (texel.xy * 255.0 - 128.0) / 127.0;
    return Detail(vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.0))), texel.z, 1.0 - abs(2.0 * texel.w - 1.0),
                  step(0.5, texel.w));
}

#endif
