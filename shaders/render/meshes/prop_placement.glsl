// Puts a point of a prop's model in the world.
#ifndef FROBLINS_PROP_PLACEMENT_GLSL
#define FROBLINS_PROP_PLACEMENT_GLSL

#include "shaders/render/models/prop.h"

// As content::props::PropVertex holds it.
struct PropVertex {
    vec3 position;
    vec4 normal; // w: how strongly the rock texture shows
    vec4 paint;  // the albedo's square root; then occlusion
    vec4 finish; // roughness, metallic, glow; the grain's axis, from x at 0 to z at 1
};

vec3 turnedBy(PropInstance instance, vec3 v) {
    vec2 facing = instance.facing;
    return vec3(facing.y * v.x + facing.x * v.z, v.y, facing.y * v.z - facing.x * v.x);
}

vec3 placedPoint(PropInstance instance, vec3 point) {
    return instance.position + instance.scale * turnedBy(instance, point * vec3(1.0, instance.stretch, 1.0));
}

vec3 placedNormal(PropInstance instance, vec3 normal) {
    return normalize(turnedBy(instance, normal / vec3(1.0, instance.stretch, 1.0)));
}

#endif
