// What the last stage before prop.frag hands it. A prop may be far larger than a character: so its light varies from
// vertex to vertex, and each fragment picks its own shadow map.

#include "shaders/render/meshes/prop_shading.glsl"

layout(location = 0) out PropSurface outSurface;
layout(location = 5) out mat4x3 outShadowBoxes;
layout(location = 9) out vec4 outLight[kLocalLightTerms];

// It is shadowed as the point of the cage that it stands over.
void emitPropPoint(PropPlace place, PropPoint point, vec3 onCage, vec3 position) {
    PropSurface surface = surfaceOf(place, point, position);
    outSurface = surface;
    outShadowBoxes = inShadowBoxes(onCage, surface.normalAndV.xyz);
    outLight = propLight(position, place.position.y).terms;
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
