// What the last stage before prop.frag hands it.

#define PLACED_PROPS_BINDING 0
#include "shaders/render/lighting/prop_light.glsl"
#include "shaders/render/meshes/prop_shading.glsl"
#include "shaders/render/models/placed_props.glsl"

layout(binding = 2, rgba32ui) readonly uniform uimage2D propLights;

layout(location = 0) out PropSurface outSurface;
layout(location = 5) out vec4 outShadowAt;
layout(location = 6) out vec4 outLight[kLocalLightTerms];

// It is shadowed as the point of the cage that it stands over. A wall is lit point by point, and its fragments pick
// their own shadow maps.
void emitPropPoint(uint index, PlacedProp prop, PropPoint point, vec3 onCage, vec3 position) {
    PropSurface surface = surfaceOf(grownPlace(prop, frame.propGrowth), point, position);
    outSurface = surface;
    if (kDrawsWalls) {
        outShadowAt = vec4(onCage, 0.0);
        outLight = withContacts(localLight(position), position.xz, 0.5, 0.0).terms;
    } else {
        uvec4 second = imageLoad(propLights, tableTexel(2u * index + 1u));
        outShadowAt = shadowCoordinates(onCage, surface.normalAndV.xyz, shadowLayerOfProp(second));
        outLight = unpackPropLight(imageLoad(propLights, tableTexel(2u * index)), second,
                                   heightOnProp(position, prop.sphere, prop.instance.position.y))
                       .terms;
    }
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
