// Reads props' triangles in compute. Define PROP_TRIANGLES_BINDING first, the first of two.
#include "shaders/render/meshes/prop_placement.glsl"

layout(binding = PROP_TRIANGLES_BINDING) uniform usamplerBuffer propIndices;
layout(binding = PROP_TRIANGLES_BINDING + 1) uniform usamplerBuffer propVertices; // three pairs of words each

PropVertex loadPropCorner(uint triangle, uint corner) {
    int at = 3 * int(texelFetch(propIndices, int(3u * triangle + corner)).x);
    uvec4 words = uvec4(texelFetch(propVertices, at).xy, texelFetch(propVertices, at + 1).xy);
    uvec2 colors = texelFetch(propVertices, at + 2).xy;
    return PropVertex(uintBitsToFloat(words.xyz), unpackSnorm4x8(words.w), unpackUnorm4x8(colors.x),
                      unpackUnorm4x8(colors.y));
}
