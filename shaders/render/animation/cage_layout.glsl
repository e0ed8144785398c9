// How skinned cages lie in their table: what the pre-pass and its readers must agree on.
#ifndef FROBLINS_CAGE_LAYOUT_GLSL
#define FROBLINS_CAGE_LAYOUT_GLSL

#include "shaders/render/animation/vertex_compression.glsl"

layout(constant_id = kIdSkinning) const uint kSkinning = kSkinningCompressed;

CompressionRange compressionRange() {
    return CompressionRange(model.boxMin, model.boxSize, model.uvMin, model.uvSize);
}

// A vertex takes one texel compressed, or three at full precision.
ivec2 cageTexel(uint vertex, uint cage, uint part) {
    uint index = cage * model.vertexCount + vertex;
    return tableTexel(kSkinning == kSkinningCompressed ? index : kFullPrecisionTexels * index + part);
}

#endif
