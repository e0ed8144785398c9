// Reads props' triangles in compute. Define PROP_TRIANGLES_BINDING first, the first of two.

#include "shaders/render/models/prop_vertex.glsl"

layout(binding = PROP_TRIANGLES_BINDING) uniform usamplerBuffer propIndices;
layout(binding = PROP_TRIANGLES_BINDING + 1) uniform usamplerBuffer propVertices; // two texels each

PropPoint loadPropCorner(uint triangle, uint corner) {
    int at = 2 * int(texelFetch(propIndices, int(3u * triangle + corner)).x);
    return unpackPropVertex(texelFetch(propVertices, at), texelFetch(propVertices, at + 1));
}
