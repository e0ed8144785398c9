#version 460
#extension GL_GOOGLE_include_directive : require
// Impostors: a distant character as one quad with a baked picture. An invocation takes one listed character, picks the
// baked frame and view that are nearest to how the camera, or the sun, sees it, and sets that cell's quad in the world.
// The papers stop at simplified meshes; this LOD is what carries the crowd to a million.
//
// Reads:  lists of agents, the atlas's cells and, for the camera, the light map and the shadow maps.
// Writes: an ImpostorInstance for each, in the lists' order.

#define LISTS_BINDING 0
#define IMPOSTOR_CELLS_BINDING 1
#include "shaders/gpu/lists.glsl"
#include "shaders/render/impostors/impostor_choice.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(constant_id = kIdForCamera) const bool kForCamera = true; // or else for the sun
layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 2) writeonly buffer Instances {
    ImpostorInstance instances[];
};
// For the camera, an item is a place among the impostors of these lists.
layout(binding = 3) readonly buffer FrustumLists {
    ListStarts frustumStarts;
    uint frustumItems[];
};

// Looks from just outside the body, so that the character's own shadow does not count.
float sunlightAt(vec3 position, float height) {
    return coarseShadow(position + height * (vec3(0.0, 1.0, 0.0) * model.height) + 0.4 * model.height * kSunDirection,
                        kSunDirection);
}

// A quad that faces the sun leans out through the front of the body, and would shade it. Sliding it along the sun's
// rays keeps its shadow, so it is stood upright through the feet. Under a high sun it leans as much as it must.
ImpostorQuad upright(ImpostorQuad quad, vec3 feet) {
    vec2 level = kSunDirection.xz / max(dot(kSunDirection.xz, kSunDirection.xz), 0.5);
    return ImpostorQuad(quad.cell, quad.centre - dot((quad.centre - feet).xz, level) * kSunDirection,
                        quad.right - dot(quad.right.xz, level) * kSunDirection,
                        quad.up - dot(quad.up.xz, level) * kSunDirection);
}

void main() {
    uint instance = min(gl_GlobalInvocationID.x, lengthOf(listed) - 1u);
    uint item = itemOf(listed, instance);
    Agent agent = loadAgent(kForCamera ? frustumItems[frustumStarts.of[kListImpostors] + item] : item);
    vec3 position = positionOf(agent);
    vec2 facing = facingOf(agent);
    ImpostorQuad quad =
        kForCamera ? quadForCamera(agent, position) : upright(quadFacing(agent, position, kSunDirection), position);

    ImpostorInstance made;
    made.centre = quad.centre;
    made.cell = quad.cell;
    made.right = packHalves(vec4(quad.right, facing.x));
    made.up = packHalves(vec4(quad.up, facing.y));
    if (kForCamera) {
        float metres = 2.0 * sqrt(length(quad.right) * length(quad.up));
        float pixels = metres * frame.pixelsPerMetre / distance(frame.eye, quad.centre);
        made.level = clamp(floor(log2(float(kImpostorCellPixels) / pixels) + 0.2), 0.0, float(kImpostorLevels - 1u));
        made.appearance = packAppearance(tintOf(agent), skinOf(agent), shadowLayerAround(boundingSphere(agent)));
        float large = smoothstep(kCrowdShadePixels.y, kCrowdShadePixels.x, model.height * pixels / metres);
        vec2 amongOthers = kCrowdShade * (1.0 + 0.85 * traits(agent, 0u).x); // the tall catch more of the sun
        made.sunlight =
            min(vec2(sunlightAt(position, 0.1), sunlightAt(position, 0.8)), mix(amongOthers, vec2(1.0), large));
        made.light = packLight(figureLight(position, model.height));
    }
    if (instance == gl_GlobalInvocationID.x) {
        instances[instance] = made;
    }
}
