// Displacement mapping: the displaced surface of a patch, for the tessellator and the instanced patterns alike.
//
// It has no cracks because a point on a border is made only from what both sides share, in `precise` sums whose
// other terms are exactly zero. It swims less because the displacement's mip level follows the factor, so that
// vertices never sample relief finer than their spacing: the remedy in "The problem with tessellation in DirectX 11".
#ifndef FROBLINS_DISPLACEMENT_GLSL
#define FROBLINS_DISPLACEMENT_GLSL

#include "shaders/render/tessellation/near_characters.glsl"

layout(constant_id = kIdExactSeams) const bool kExactSeams = true; // borders take their owner's UVs

// Everything about one corner, and the edge from it to the next. Single-pass skinning leaves it in the bind pose.
struct ControlPoint {
    vec4 positionAndU;
    vec4 normalAndV;
    vec4 tangent;
    vec4 direction; // of displacement; w: metres from black to white
    vec4 edgeUvs;
    vec4 cornerUvAndMips; // z: the corner's level; w: the edge's
    uvec4 pose;           // for single-pass skinning: bones, weights, and the instance
    uvec4 perPatch;       // a third of what the whole patch needs: its material, or half of its light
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
        mat3x4 bone = blendBones(point.pose.x, point.pose.yz, instance.paletteRow, true);
        setVertex(point, toWorld(instance, skinBy(bone, vertexOf(point))));
        point.direction.xyz = kHasHardEdges
                                  ? rotateY(instance.facing, safeNormalize(transformBy(bone, point.direction.xyz, 0.0)))
                                  : point.normalAndV.xyz;
    }
    return point;
}

vec3 displaced(vec3 position, vec4 direction, vec2 uv, float mip) {
    precise float height = (textureLod(displacementMap, uv, mip).x - 0.5) * direction.w;
    precise vec3 result = position + safeNormalize(direction.xyz) * height;
    return result;
}

#define BLEND(weights, a, b, c) (weights.x * (a) + weights.y * (b) + weights.z * (c))

// On a border, the owner's UVs stand in for the patch's own.
vec2 displacementUv(ControlPoint a, ControlPoint b, ControlPoint c, vec3 at, vec2 ownUv) {
    if (!kExactSeams || min(at.x, min(at.y, at.z)) > 0.0) {
        return ownUv;
    }
    vec4 edge = at.z == 0.0 ? a.edgeUvs : at.x == 0.0 ? b.edgeUvs : c.edgeUvs;
    vec2 along = at.z == 0.0 ? at.xy : at.x == 0.0 ? at.yz : at.zx;
    precise vec2 onEdge = along.x * edge.xy + along.y * edge.zw;
    return at.x == 1.0   ? a.cornerUvAndMips.xy
           : at.y == 1.0 ? b.cornerUvAndMips.xy
           : at.z == 1.0 ? c.cornerUvAndMips.xy
                         : onEdge;
}

float displacementMip(ControlPoint a, ControlPoint b, ControlPoint c, vec3 at) {
    precise vec3 cornerWeights = at * at;
    precise vec3 edgeWeights = kEdgeMipWeight * (at * at.yzx);
    precise float corners = BLEND(cornerWeights, a.cornerUvAndMips.z, b.cornerUvAndMips.z, c.cornerUvAndMips.z);
    precise float edges = BLEND(edgeWeights, a.cornerUvAndMips.w, b.cornerUvAndMips.w, c.cornerUvAndMips.w);
    precise float total = BLEND(cornerWeights, 1.0, 1.0, 1.0) + BLEND(edgeWeights, 1.0, 1.0, 1.0);
    precise float mip = total == 1.0 ? corners + edges : (corners + edges) / total;
    return mip;
}

// The point at barycentric coordinates `at`, from control points in world space.
CageVertex evaluatePatch(ControlPoint a, ControlPoint b, ControlPoint c, vec3 at) {
    precise vec4 positionAndU = BLEND(at, a.positionAndU, b.positionAndU, c.positionAndU);
    precise vec4 normalAndV = BLEND(at, a.normalAndV, b.normalAndV, c.normalAndV);
    precise vec4 direction = BLEND(at, a.direction, b.direction, c.direction);
    vec2 uv = vec2(positionAndU.w, normalAndV.w);
    vec3 position =
        displaced(positionAndU.xyz, direction, displacementUv(a, b, c, at, uv), displacementMip(a, b, c, at));
    return CageVertex(position, normalAndV.xyz, BLEND(at, a.tangent, b.tangent, c.tangent), uv);
}

#endif
