#version 460
#extension GL_GOOGLE_include_directive : require
// Makes an instance of each listed character, with all that its vertices would otherwise each work out.
//
// Reads:  lists of agents, and each one's palette row.
// Writes: a MeshInstance for each, in the lists' order.

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/models/agent_instance.glsl"
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(constant_id = kIdForCamera) const bool kForCamera = true; // a shadow caster needs no colour or light
layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 1) readonly buffer PaletteRows {
    uint paletteRows[];
};
layout(binding = 2) writeonly buffer Instances {
    MeshInstance instances[];
};

void main() {
    uint instance = gl_GlobalInvocationID.x;
    if (instance >= lengthOf(listed)) {
        return;
    }
    uint index = itemOf(listed, instance);
    Agent agent = loadAgent(index);
    vec3 position = positionOf(agent);
    instances[instance].position = position;
    instances[instance].scale = scaleOf(agent);
    instances[instance].facing = facingOf(agent);
    instances[instance].paletteRow = paletteRows[index];
    if (kForCamera) {
        instances[instance].appearance =
            packAppearance(tintOf(agent), skinOf(agent), shadowLayerAround(boundingSphere(agent))) |
            (instance < listStarts.of[kLodNear + 1u] ? kAppearsNear : 0u);
        instances[instance].light = packLight(figureLight(position, model.height));
    }
}
