// A square of the ground, as a strip of two triangles on the contact map.

#include "shaders/render/lighting/contact_map.glsl"

layout(location = 0) out vec2 mapPoint;

void emitSplatCorner(vec2 centre, float reach) {
    mapPoint = onContactMap(centre + reach * (2.0 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1.0));
    gl_Position = vec4(mapPoint, 0.0, 1.0);
}
