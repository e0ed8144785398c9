#version 460
#extension GL_GOOGLE_include_directive : require
// The control-cage pre-pass. One invocation a vertex of a near character: skins it once, for the patch passes, the
// tessellator and every shadow cascade to share.

#include "shaders/render/characters/skinning.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindOutput, rgba32ui) writeonly uniform uimage2D skinned;

void main() {
    uint index = gl_GlobalInvocationID.x;
    uint slot = gl_WorkGroupID.y;
    if (index >= crowd.vertexCount) {
        return;
    }
    CageVertex vertex = skin(fetchBindVertex(index), slot, true);
    if (kSkinning == kSkinningCompressed) {
        imageStore(skinned, skinnedTexel(index, slot, 0u), compressVertex(vertex, packingRange()));
    } else {
        imageStore(skinned, skinnedTexel(index, slot, 0u), floatBitsToUint(vec4(vertex.position, vertex.uv.x)));
        imageStore(skinned, skinnedTexel(index, slot, 1u), floatBitsToUint(vec4(vertex.normal, vertex.uv.y)));
        imageStore(skinned, skinnedTexel(index, slot, 2u), floatBitsToUint(vertex.tangent));
    }
}
