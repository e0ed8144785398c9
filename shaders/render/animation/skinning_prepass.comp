#version 460
#extension GL_GOOGLE_include_directive : require
// The control-cage pre-pass. An invocation morphs and skins one vertex of one near character, once, for the
// tessellation passes to share. With `skinning=compressed` it packs the result into the 128-bit vertex of
// vertex_compression.glsl, which loadSkinnedVertex() in skinned_cages.glsl reads back.
//
// Reads:  the model's vertices, and the near characters' bone palettes.
// Writes: a table of skinned cages, in character space.
// Paper:  Tatarchuk (2008), "Multi-Pass Animation with Dynamic Vertex Compression".

#define PALETTES_BINDING 0
#include "shaders/render/animation/cage_layout.glsl"
#include "shaders/render/animation/skinning.glsl"

layout(local_size_x = kPrepassGroupSize) in;
layout(binding = 1, rgba32ui) writeonly uniform uimage2D skinnedCages;

void storeSkinnedVertex(uint index, uint cage, CageVertex vertex) {
    if (kSkinning == kSkinningCompressed) {
        imageStore(skinnedCages, cageTexel(index, cage, 0u), compressVertex(vertex, compressionRange()));
    } else {
        imageStore(skinnedCages, cageTexel(index, cage, 0u), floatBitsToUint(vec4(vertex.position, vertex.uv.x)));
        imageStore(skinnedCages, cageTexel(index, cage, 1u), floatBitsToUint(vec4(vertex.normal, vertex.uv.y)));
        imageStore(skinnedCages, cageTexel(index, cage, 2u), floatBitsToUint(vertex.tangent));
    }
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    uint paletteRow = gl_WorkGroupID.y;
    if (index < model.vertexCount) {
        storeSkinnedVertex(index, paletteRow, skin(loadMorphedVertex(index, paletteRow), paletteRow));
    }
}
