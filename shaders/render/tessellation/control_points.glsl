// How a vertex shader pulls a listed patch's control points. Nothing comes from gl_PrimitiveID or an index buffer,
// on which some drivers' tessellation stumbles.
#ifndef FROBLINS_CONTROL_POINTS_GLSL
#define FROBLINS_CONTROL_POINTS_GLSL

#define LISTS_BINDING 4
#include "shaders/gpu/lists.glsl"
#include "shaders/render/raster/surfaces.glsl"
#include "shaders/render/tessellation/displacement.glsl"
#include "shaders/render/tessellation/factors.glsl"

layout(binding = 5) readonly buffer Factors {
    uint patchFactors[];
};
layout(binding = 6) readonly buffer StateBlock {
    TessellationState state;
};

struct ListedPatch {
    uint character;
    uint patchIndex;
    uvec3 factors;
    MeshInstance instance;
};

// `position` counts through all of the patch lists.
ListedPatch loadListedPatch(uint position) {
    uint id = listItems[position];
    uint character = id / parameters.idsPerCharacter;
    return ListedPatch(character, id - character * parameters.idsPerCharacter, unpackFactors(patchFactors[id]),
                       loadInstance(character));
}

// The displacement mip level that leaves half a texel between vertices: the Nyquist limit.
float mipFor(float texels, float factor) {
    precise float mip = log2(max(texels / factor, 0.5)) + 1.0;
    return parameters.usesMips != 0u ? mip : 0.0;
}

// As the visibility buffer names it.
uint idOf(ListedPatch listed) {
    return triangleId(firstInstanceOf(kSurfacePatch) + listed.character, listed.patchIndex, frame.triangleBits);
}

// Its material, or what patch_visibility.frag needs.
uvec4 perPatchOf(ListedPatch listed, PatchCorner corner) {
    return kDefersShading ? uvec4(idOf(listed), corner.materialBits, listed.instance.appearance,
                                  frame.visibilityPitch << 4u | coordinateBitsOf(kSurfacePatch))
                          : uvec4(corner.materialColor, corner.materialBits, listed.instance.appearance);
}

// Metres from black to white. A clip hides a prop by shrinking its bone, and the relief must vanish with it.
float reliefOf(MeshInstance instance, uint bone) {
    vec3 row = abs(loadBone(bone, instance.paletteRow)[0].xyz);
    precise float shown = min(4.0 * max(row.x, max(row.y, row.z)), 1.0);
    precise float metres = model.displacementScale * instance.scale * shown;
    return bone == kNoDisplacement ? 0.0 : metres;
}

// In world space. It turns with the bones at both ends, in a sum that is the same from either side of the edge.
vec3 bulgeOf(MeshInstance instance, PatchCorner corner) {
    precise vec3 sum = transformBy(loadBone(corner.bone, instance.paletteRow), corner.edge.xyz, 0.0) +
                       transformBy(loadBone(uint(corner.edge.w), instance.paletteRow), corner.edge.xyz, 0.0);
    precise vec3 bulge = (0.5 * instance.scale) * rotateY(instance.facing, sum);
    return bulge;
}

ControlPoint loadControlPoint(ListedPatch listed, uint index) {
    PatchCorner corner = loadPatchCorner(listed.patchIndex, index);
    ControlPoint point;
    if (kSkinning == kSkinningSinglePass) {
        BindPoseVertex vertex = loadMorphedVertex(ownVertex(corner), listed.instance.paletteRow);
        setVertex(point, unpackVertex(vertex));
        point.pose = uvec4(vertex.bones, vertex.weights, listed.character);
    } else {
        setVertex(point, toWorld(listed.instance, loadSkinnedVertex(ownVertex(corner), listed.instance.paletteRow)));
        point.pose = uvec4(0u);
    }

    // Across a hard edge the normals differ, so all sides displace along the owner's.
    vec3 direction = point.normalAndV.xyz;
    if (kHasHardEdges) {
        direction =
            kSkinning == kSkinningSinglePass
                ? loadMorphedVertex(owningVertex(corner), listed.instance.paletteRow).normal
                : toWorld(listed.instance, loadSkinnedVertex(owningVertex(corner), listed.instance.paletteRow)).normal;
    }
    point.direction = kIsRounded ? vec4(bulgeOf(listed.instance, corner), 0.0)
                                 : vec4(direction, reliefOf(listed.instance, corner.bone));

    // A corner has no factor of its own, so it takes that of a typical edge in its place.
    float cornerFactor = state.level;
    if (!kIsRounded && parameters.factors == kFactorsAdaptive) {
        ControlPoint world = posed(point);
        float wanted =
            wantedFactor(world.positionAndU.xyz, world.direction.xyz, corner.cornerMetres * listed.instance.scale);
        cornerFactor = max(wanted * state.budgetScales[kBudgetInside], 1.0);
    }
    float edgeFactor = float(listed.factors[index]) / float(kFactorOne);
    point.cornerUvAndMips =
        vec4(corner.cornerUv, mipFor(corner.cornerTexels, cornerFactor), mipFor(corner.edgeTexels, edgeFactor));
    point.edgeUvs = corner.edge;
    point.perPatch = index == 0u   ? perPatchOf(listed, corner)
                     : index == 1u ? listed.instance.light[0]
                                   : listed.instance.light[1];
    return point;
}

ControlPoint[3] loadPosedPoints(ListedPatch listed) {
    return ControlPoint[](posed(loadControlPoint(listed, 0u)), posed(loadControlPoint(listed, 1u)),
                          posed(loadControlPoint(listed, 2u)));
}

#endif
