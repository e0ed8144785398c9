// The kind of character that a pass works on. Set 2 holds its resources: CharacterModel::bindings() fills it as far as
// here, and CharacterContext adds the kind's agents and its share of the pools.
#ifndef FROBLINS_CHARACTER_GLSL
#define FROBLINS_CHARACTER_GLSL

#include "shaders/gpu/table.h"
#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/models/character.h"

layout(set = 2, binding = 0) uniform CharacterBlock {
    CharacterUniforms model;
};
layout(set = 2, binding = 1, rgba32ui) readonly uniform uimage2D bindPoseVertices; // a table
layout(set = 2, binding = 2, rgba32f) readonly uniform image2DArray clips; // x: three rows a bone; y: frame; z: clip
layout(set = 2, binding = 3) uniform sampler2DArray colorMaps;
layout(set = 2, binding = 4) uniform sampler2DArray detailMaps;
layout(set = 2, binding = 5) uniform sampler2D displacementMap;
layout(set = 2, binding = 6, rgba32f) readonly uniform image2DArray clusterSpheres; // x: LOD, cluster; y, z: as clips
layout(set = 2, binding = 7, rgba32ui) readonly uniform uimage2D stripSteps;        // a table
layout(set = 2, binding = 8, rgba32ui) readonly uniform uimage2D shadingTriangles;  // a table
layout(set = 2, binding = 9, rgba32ui) readonly uniform uimage2D morphTable;        // see morphs.glsl

layout(constant_id = kIdHasHardEdges) const bool kHasHardEdges = false; // some points have several normals
layout(constant_id = kIdHasCutouts) const bool kHasCutouts = false;
layout(constant_id = kIdIsRounded) const bool kIsRounded = false; // by Phong tessellation, in place of displacement
layout(constant_id = kIdHasMorphs) const bool kHasMorphs = false;
layout(constant_id = kIdVariesBuild) const bool kVariesBuild = false; // so its bones are not of uniform scale
layout(constant_id = kIdHasEmission) const bool kHasEmission = false;
layout(constant_id = kIdIsTranslucent) const bool kIsTranslucent = false; // as its colour maps' alpha says
layout(constant_id = kIdShowsVerdicts) const bool kShowsVerdicts = false; // its tint is then its whole colour
layout(constant_id = kIdLod) const uint kLod = kLodNear;                  // that a draw is for

// A vertex of the control cage or of a simplified mesh, in whatever space.
struct CageVertex {
    vec3 position;
    vec3 normal;
    vec4 tangent;
    vec2 uv;
};

BindPoseVertex toBindPoseVertex(uvec4 a, uvec4 b, uvec4 c, uvec4 d) {
    return BindPoseVertex(uintBitsToFloat(a.xyz), a.w, uintBitsToFloat(b.xyz), b.w, uintBitsToFloat(c.xy), c.zw, d.xy,
                          d.zw);
}

BindPoseVertex loadBindPoseVertex(uint vertex) {
    ivec2 at = tableTexel(4u * vertex);
    return toBindPoseVertex(imageLoad(bindPoseVertices, at), imageLoad(bindPoseVertices, at + ivec2(1, 0)),
                            imageLoad(bindPoseVertices, at + ivec2(2, 0)),
                            imageLoad(bindPoseVertices, at + ivec2(3, 0)));
}

ShadingCorner toShadingCorner(uvec4 words) {
    return ShadingCorner(words.x, words.y, words.z, words.w);
}

ShadingTriangle loadShadingTriangle(uint triangle) {
    ivec2 at = tableTexel(4u * triangle);
    uvec4 rest = imageLoad(shadingTriangles, at + ivec2(3, 0));
    return ShadingTriangle(ShadingCorner[](toShadingCorner(imageLoad(shadingTriangles, at)),
                                           toShadingCorner(imageLoad(shadingTriangles, at + ivec2(1, 0))),
                                           toShadingCorner(imageLoad(shadingTriangles, at + ivec2(2, 0)))),
                           rest.x, rest.y, rest.zw);
}

vec2 uvOf(ShadingCorner corner) {
    precise vec2 uv = model.uvMin + model.uvSize * unpackUnorm2x16(corner.uv);
    return uv;
}

CageVertex unpackVertex(BindPoseVertex vertex) {
    return CageVertex(vertex.position, vertex.normal,
                      vec4(unpackSnorm2x16(vertex.tangent.x), unpackSnorm2x16(vertex.tangent.y)), vertex.uv);
}

#endif
