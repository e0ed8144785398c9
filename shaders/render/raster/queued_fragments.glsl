// The word that stands for a fragment in a queue: its pixel's y and x in 14 bits each, and then a bit for each of the
// pixel's samples that it covers.
#ifndef FROBLINS_QUEUED_FRAGMENTS_GLSL
#define FROBLINS_QUEUED_FRAGMENTS_GLSL

#include "shaders/render/raster/surfaces.glsl"

uint packFragment(uvec2 pixel, uint samples) {
    return pixel.y << 18u | pixel.x << 4u | samples;
}

uvec2 pixelOfFragment(uint word) {
    return uvec2(word >> 4u, word >> 18u) % kMaxVisibilitySide;
}

// Among its pixel's.
uint firstSampleOfFragment(uint word) {
    return kSamples == 1u ? 0u : uint(findLSB(word));
}

// That sample's place in the visibility buffer.
uint sampleIndexOfFragment(uint word) {
    return visibilityIndex(pixelOfFragment(word), frame.visibilityPitch) * kSamples + firstSampleOfFragment(word);
}

uint bitsOf(bvec4 flags) {
    uvec4 bits = uvec4(flags) << uvec4(0u, 1u, 2u, 3u);
    return bits.x | bits.y | bits.z | bits.w;
}

#endif
