// Displacement mapping: the displaced surface of a patch, for the tessellator and the instanced patterns alike.
//
// It has no cracks because a point on a border is made only from what both sides share, in `precise` sums whose
// other terms are exactly zero. It swims less because the displacement's mip level follows the factor, so that
// vertices never sample relief finer than their spacing: the remedy in "The problem with tessellation in DirectX 11".
//
// A model with no displacement map is rounded in its place, by Phong tessellation: each edge adds its bulge, weighted
// by the product of its two coordinates. src/content/model/rounding.hpp says where the bulges come from.
#ifndef FROBLINS_DISPLACEMENT_GLSL
#define FROBLINS_DISPLACEMENT_GLSL

#include "shaders/render/tessellation/near_characters.glsl"

layout(constant_id = kIdExactSeams) const bool kExactSeams = true;        // borders take their owner's UVs
layout(constant_id = kIdDefersShading) const bool kDefersShading = false; // patches go into the visibility buffer

// Everything about one corner, and the edge from it to the next. Single-pass skinning leaves it in the bind pose.
struct ControlPoint {
    vec4 positionAndU;
    vec4 normalAndV;
    vec4 tangent;
    vec4 direction; // of displacement; w: metres from black to white. If rounded, the edge's bulge, in world space
    vec4 edgeUvs;
    vec4 cornerUvAndMips; // z: the corner's level; w: the edge's
    uvec4 pose;           // for single-pass skinning: bones, weights, and the instance
    uvec4 perPatch;       // a third of what the whole patch needs: its material or its name, or half of its light
};

// How much more the middle of an edge follows its own mip level than its corners'.
const float kEdgeMipWeight = 8.0;

void setVertex(inout ControlPoint point, CageVertex vertex) {
    point.positionAndU = vec4(vertex.position, vertex.uv.x);
    point.normalAndV = vec4(vertex.normal, vertex.uv.y);
    point.tangent = vertex.tangent;
}

CageVertex vertexOf(ControlPoint point) {
    return CageVertex(point.positionAndU.xyz, point.normalAndV.xyz, point.tangent,
                      vec2(point.positionAndU.w, point.normalAndV.w));
}

// Brings a control point into world space, if the pre-pass has not.
ControlPoint posed(ControlPoint point) {
    if (kSkinning == kSkinningSinglePass) {
        MeshInstance instance = loadInstance(point.pose.w);
        mat3x4 bone = blendBones(point.pose.x, point.pose.yz, instance.paletteRow);
        setVertex(point, toWorld(instance, skinBy(bone, vertexOf(point))));
        point.direction.xyz = kIsRounded      ? point.direction.xyz
                              : kHasHardEdges ? rotateY(instance.facing, skinNormal(bone, point.direction.xyz))
                                              : point.normalAndV.xyz;
    }
    return point;
}

vec3 displaced(vec3 position, vec4 direction, vec2 uv, float mip) {
    if (kIsRounded) {
        precise vec3 rounded = position + direction.xyz;
        return rounded;
    }
    precise float height = (textureLod(displacementMap, uv, mip).x - 0.5) * direction.w;
    precise vec3 result = position + safeNormalize(direction.xyz) * height;
    return result;
}

// What evaluatePatch() gives at a corner, to the bit.
CageVertex displacedCorner(ControlPoint point) {
    CageVertex vertex = vertexOf(point);
    vec2 uv = kExactSeams ? point.cornerUvAndMips.xy : vertex.uv;
    vertex.position =
        kIsRounded ? vertex.position : displaced(vertex.position, point.direction, uv, point.cornerUvAndMips.z);
    return vertex;
}

// The weighted sum of a patch's control points.
struct PatchSum {
    vec4 positionAndU;
    vec4 normalAndV;
    vec4 tangent;
    vec4 direction;
    vec2 borderUv; // the owner's, if the point is on a border
    vec2 mips;     // of the corners, and of the edges
};

const PatchSum kEmptySum = PatchSum(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec2(0.0), vec2(0.0));

// How much the mip levels of a corner and of its edge count. `at` is as for addCorner().
vec2 mipWeights(vec3 at) {
    precise vec2 weights = vec2(at.x * at.x, kEdgeMipWeight * (at.x * at.y));
    return weights;
}

// `point` is in world space. `at` is the barycentric coordinates, turned so that this corner's comes first.
PatchSum addCorner(PatchSum sum, ControlPoint point, vec3 at) {
    precise vec4 positionAndU = sum.positionAndU + at.x * point.positionAndU;
    precise vec4 normalAndV = sum.normalAndV + at.x * point.normalAndV;
    precise vec4 direction = sum.direction + (kIsRounded ? at.x * at.y : at.x) * point.direction;
    precise vec2 mips = sum.mips + mipWeights(at) * point.cornerUvAndMips.zw;
    precise vec2 onEdge = at.x * point.edgeUvs.xy + at.y * point.edgeUvs.zw;
    vec2 borderUv = at.x == 1.0 ? point.cornerUvAndMips.xy : at.z == 0.0 && at.y < 1.0 ? onEdge : sum.borderUv;
    return PatchSum(positionAndU, normalAndV, sum.tangent + at.x * point.tangent, direction, borderUv, mips);
}

PatchSum sumCorners(ControlPoint points[3], vec3 at) {
    return addCorner(addCorner(addCorner(kEmptySum, points[0], at), points[1], at.yzx), points[2], at.zxy);
}

// The displaced point at barycentric coordinates `at`, from the sum of all three corners there.
CageVertex evaluatePatch(PatchSum sum, vec3 at) {
    precise vec2 weights = mipWeights(at) + mipWeights(at.yzx) + mipWeights(at.zxy);
    precise float total = weights.x + weights.y;
    precise float mip = total == 1.0 ? sum.mips.x + sum.mips.y : (sum.mips.x + sum.mips.y) / total;

    vec2 uv = vec2(sum.positionAndU.w, sum.normalAndV.w);
    bool isOnBorder = min(at.x, min(at.y, at.z)) <= 0.0;
    vec3 position = displaced(sum.positionAndU.xyz, sum.direction, kExactSeams && isOnBorder ? sum.borderUv : uv, mip);
    return CageVertex(position, sum.normalAndV.xyz, sum.tangent, uv);
}

#endif
