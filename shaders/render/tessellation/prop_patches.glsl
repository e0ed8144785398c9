// The displaced surface of our props. They are rigid and few, so a control shader picks their factors, with no compute
// pass. An instance of the draw is a run of one prop's patches.
//
// Paper: Tatarchuk (2008), on the Froblins' environment, which is a cage and a displacement map like the characters.
#ifndef FROBLINS_PROP_PATCHES_GLSL
#define FROBLINS_PROP_PATCHES_GLSL

#define PLACED_PROPS_BINDING 0
#define LISTS_BINDING 7
#include "shaders/gpu/lists.glsl"
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/models/placed_props.glsl"

layout(push_constant) uniform Push {
    PropPatchParameters parameters;
};

layout(binding = 5) uniform sampler2DArray displacementMaps;
layout(binding = 6, rgba32ui) readonly uniform uimage2D patchCorners; // a table

// Of the displacement maps, on a piece at its own size. Near enough, for choosing a mip level.
const float kDisplacementTexelsPerMetre = 90.0;

// One patch of one prop.
struct PropPatch {
    uint prop;
    uint index; // past the model's last, in the draw's last instance
};

PropPatch patchOfInstance(uint instance, uint place) {
    uint runs = (parameters.patchCount + kPropPatchesPerInstance - 1u) / kPropPatchesPerInstance;
    uint item = instance / runs;
    return PropPatch(listItems[item], (instance - item * runs) * kPropPatchesPerInstance + place);
}

uvec4 loadCornerTexel(uint index, uint corner, uint texel) {
    uint patchInTable = parameters.firstPatch + min(index, parameters.patchCount - 1u);
    return imageLoad(patchCorners, tableTexel(3u * (3u * patchInTable + corner) + texel));
}

PropPoint loadPatchCorner(uint index, uint corner) {
    return unpackPropVertex(loadCornerTexel(index, corner, 0u), loadCornerTexel(index, corner, 1u));
}

// 1 near the eye, and 0 where the plain mesh takes over.
float reliefShareAt(float range) {
    precise float share = clamp((parameters.reach - range) / (0.35 * parameters.reach), 0.0, 1.0);
    return share;
}

float rangeOf(vec3 position) {
    precise vec3 ray = position - frame.eye;
    precise float range = sqrt(ray.x * ray.x + ray.y * ray.y + ray.z * ray.z);
    return range;
}

vec2 edgeUv(uvec4 owners, float from, float to) {
    precise vec2 uv = unpackUnorm2x16(owners.y) * from + unpackUnorm2x16(owners.z) * to;
    return uv;
}

// On the border, that of the owner.
vec2 displacementUv(uint index, vec3 at, vec2 own) {
    uvec4 a = loadCornerTexel(index, 0u, 2u);
    uvec4 b = loadCornerTexel(index, 1u, 2u);
    uvec4 c = loadCornerTexel(index, 2u, 2u);
    vec2 uv = at.z == 0.0   ? edgeUv(a, at.x, at.y)
              : at.x == 0.0 ? edgeUv(b, at.y, at.z)
              : at.y == 0.0 ? edgeUv(c, at.z, at.x)
                            : own;
    return any(equal(at, vec3(1.0))) ? unpackUnorm2x16(at.x == 1.0 ? a.x : at.y == 1.0 ? b.x : c.x) : uv;
}

struct DisplacedPropPoint {
    PlacedProp prop;
    PropPoint point;
    vec3 onCage;
    vec3 position;
};

// The mip level follows from the distance alone, so the two sides of an edge agree on it.
DisplacedPropPoint displacedPoint(PropPatch propPatch, vec3 at) {
    uint index = propPatch.index;
    PlacedProp prop = loadPlacedProp(propPatch.prop);
    PropPlace place = grownPlace(prop, frame.propGrowth);
    PropPoint point =
        blendPropPoints(loadPatchCorner(index, 0u), loadPatchCorner(index, 1u), loadPatchCorner(index, 2u), at);
    vec3 onCage = placedPoint(place, point.position);
    float range = rangeOf(onCage);
    precise float relief = point.finish.y * place.scale;
    precise float texels =
        parameters.segmentPixels * range / frame.pixelsPerMetre * kDisplacementTexelsPerMetre / relief;
    float texel =
        textureLod(displacementMaps, vec3(displacementUv(index, at, point.uv), point.finish.x), log2(texels)).x;
    precise vec3 normal = placedDirection(place, point.normal);
    precise float perLength = inversesqrt(normal.x * normal.x + normal.y * normal.y + normal.z * normal.z);
    precise vec3 position =
        onCage + normal * (perLength * (texel - 0.5) * kPropDisplacementDepth * relief * reliefShareAt(range));
    return DisplacedPropPoint(prop, point, onCage, position);
}

#endif
