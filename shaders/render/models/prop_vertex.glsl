// A point of a prop's model, and how it is put in the world.
#ifndef FROBLINS_PROP_VERTEX_GLSL
#define FROBLINS_PROP_VERTEX_GLSL

#include "shaders/render/models/prop.h"

// As content::props::PropPoint.
struct PropPoint {
    vec3 position;
    vec3 normal;
    vec3 tangent;
    vec2 uv;
    vec4 paint;  // tint, then occlusion
    vec3 finish; // the layer of the maps, relief, and how much of the model's lamp it sees
};

PropPoint unpackPropVertex(uvec4 a, uvec4 b) {
    return PropPoint(uintBitsToFloat(a.xyz), unpackSnorm4x8(a.w).xyz, unpackSnorm4x8(b.x).xyz, unpackUnorm2x16(b.y),
                     unpackUnorm4x8(b.z), vec3(b.w & 255u, unpackUnorm4x8(b.w).yz * vec2(kMostRelief, 1.0)));
}

// A point of a triangle. Along an edge, its place and direction depend only on that edge's ends.
PropPoint blendPropPoints(PropPoint a, PropPoint b, PropPoint c, vec3 at) {
    precise vec3 position = a.position * at.x + b.position * at.y + c.position * at.z;
    precise vec3 normal = a.normal * at.x + b.normal * at.y + c.normal * at.z;
    precise vec2 finish = a.finish.yz * at.x + b.finish.yz * at.y + c.finish.yz * at.z;
    return PropPoint(position, normal, mat3(a.tangent, b.tangent, c.tangent) * at, mat3x2(a.uv, b.uv, c.uv) * at,
                     mat3x4(a.paint, b.paint, c.paint) * at, vec3(a.finish.x, finish));
}

// A PropInstance, unpacked.
struct PropPlace {
    vec3 position;
    float scale;
    vec2 facing;
    float stretch;
    float tint;
    vec2 lean;
    vec4 lamp;
};

PropPlace unpackPropInstance(uvec4 a, uvec4 b) {
    vec2 stretchAndTint = unpackHalf2x16(b.y);
    return PropPlace(uintBitsToFloat(a.xyz), uintBitsToFloat(a.w), unpackSnorm2x16(b.x), stretchAndTint.x,
                     stretchAndTint.y, unpackHalf2x16(b.z), unpackSnorm4x8(b.w) * vec4(vec3(kLampReach), 1.0));
}

PropPlace placeOf(PropInstance instance) {
    return unpackPropInstance(floatBitsToUint(vec4(instance.position, instance.scale)),
                              uvec4(instance.facing, instance.stretchAndTint, instance.lean, instance.lamp));
}

vec3 turnedBy(PropPlace place, vec3 v) {
    vec2 facing = place.facing;
    precise vec3 turned = vec3(facing.y * v.x + facing.x * v.z, v.y, facing.y * v.z - facing.x * v.x);
    return turned;
}

// Not yet scaled.
vec3 placedDirection(PropPlace place, vec3 direction) {
    vec3 turned = turnedBy(place, direction);
    precise float y = turned.y * place.stretch + place.lean.x * turned.x + place.lean.y * turned.z;
    return vec3(turned.x, y, turned.z);
}

vec3 placedPoint(PropPlace place, vec3 point) {
    precise vec3 position = place.position + place.scale * placedDirection(place, point);
    return position;
}

vec3 placedNormal(PropPlace place, vec3 normal) {
    vec3 turned = turnedBy(place, normal / vec3(1.0, place.stretch, 1.0));
    return normalize(turned - vec3(place.lean.x, 0.0, place.lean.y) * turned.y);
}

#endif
