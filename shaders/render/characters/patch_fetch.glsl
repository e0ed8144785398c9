// How a vertex shader pulls a listed patch's control points. Nothing comes from gl_PrimitiveID or an index buffer,
// on which some drivers' tessellation stumbles.
#ifndef FROBLINS_PATCH_FETCH_GLSL
#define FROBLINS_PATCH_FETCH_GLSL

#include "shaders/render/characters/patch_surface.glsl"

layout(binding = kBindListMembers) readonly buffer ListMembers {
    uint listMembers[];
};
layout(binding = kBindFactors) readonly buffer Factors {
    uint itemFactors[];
};
layout(binding = kBindPatchWork) readonly buffer PatchWorkBlock {
    PatchWork work;
};

struct Item {
    uint character;
    uint patchIndex;
    uvec3 factors;
    MeshInstance instance;
};

Item fetchItem(uint member) {
    uint item = listMembers[member];
    uint character = item / itemsPerCharacter();
    return Item(character, item - character * itemsPerCharacter(), unpackFactors(itemFactors[item]),
                fetchInstance(character));
}

// Half a texel between vertices: the Nyquist limit.
float mipFor(float texels, float factor) {
    precise float mip = log2(max(texels / factor, 0.5)) + 1.0;
    return parameters.usesMips != 0u ? mip : 0.0;
}

uvec4 materialOf(Item item, PatchCorner corner) {
    return uvec4(corner.materialColor, corner.materialBits, item.instance.looks);
}

// Metres from black to white. A clip hides a prop by shrinking its bone, and the relief must vanish with it.
float reliefOf(MeshInstance instance, uint bone) {
    vec3 row = abs(fetchBone(bone, instance.slot)[0].xyz);
    precise float shown = min(4.0 * max(row.x, max(row.y, row.z)), 1.0);
    precise float metres = crowd.displacementScale * instance.scale * shown;
    return bone == kNoDisplacement ? 0.0 : metres;
}

ControlPoint fetchControlPoint(Item item, uint index) {
    PatchCorner corner = fetchPatchCorner(item.patchIndex, index);
    ControlPoint point;
    if (kSkinning == kSkinningSinglePass) {
        PackedVertex vertex = fetchBindVertex(ownVertex(corner));
        setVertex(point, bindPose(vertex));
        point.pose = uvec4(vertex.bones, vertex.weights, item.character);
    } else {
        setVertex(point, placed(item.instance, skinnedVertex(ownVertex(corner), item.instance.slot)));
        point.pose = uvec4(0u);
    }

    // Across a hard edge the normals differ, so all sides displace along the owner's.
    vec3 direction = point.normalAndV.xyz;
    if (kHasHardEdges) {
        direction = kSkinning == kSkinningSinglePass
                        ? fetchBindVertex(owningVertex(corner)).normal
                        : placed(item.instance, skinnedVertex(owningVertex(corner), item.instance.slot)).normal;
    }
    point.direction = vec4(direction, reliefOf(item.instance, corner.bone));

    // A corner has no factor of its own, so it takes that of a typical edge in its place.
    float cornerFactor = work.level;
    if (parameters.factors == kFactorsAdaptive) {
        ControlPoint world = posed(point);
        float wanted =
            wantedFactor(world.positionAndU.xyz, world.direction.xyz, corner.cornerMetres * item.instance.scale);
        cornerFactor = max(wanted * work.budgetScale, 1.0);
    }
    float edgeFactor = float(item.factors[index]) / float(kFactorOne);
    point.cornerUvAndMips =
        vec4(corner.cornerUv, mipFor(corner.cornerTexels, cornerFactor), mipFor(corner.edgeTexels, edgeFactor));
    point.edgeUvs = vec4(corner.edgeFromUv, corner.edgeToUv);
    point.looks = index == 0u   ? materialOf(item, corner)
                  : index == 1u ? item.instance.light[0]
                                : item.instance.light[1];
    return point;
}

#endif
