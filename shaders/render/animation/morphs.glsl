// Morph targets, which move a vertex in the bind pose before it is skinned, and so before it is tessellated. The
// model's table holds three things in turn:
//
//   for each vertex    x: its range of offsets, as kMorphCountBits describes it
//   for each triangle  x, y, z: those of its corners, in the order of the ShadingTriangles
//   the offsets        halves: the position's in x and y, and the normal's in z and w; the target ends y
//
// Paper: Tatarinov (2008), on animating the coarse mesh.
#ifndef FROBLINS_MORPHS_GLSL
#define FROBLINS_MORPHS_GLSL

#include "shaders/render/models/character.glsl"

// Those of targets 4 * `texel` onward. The shader that includes this defines it.
vec4 loadMorphWeights(uint texel, uint paletteRow);

struct MorphSum {
    vec3 position;
    vec3 normal;
};

uint morphsOfVertex(uint vertex) {
    return imageLoad(morphTable, tableTexel(vertex)).x;
}

uvec3 morphsOfTriangle(uint triangle) {
    return imageLoad(morphTable, tableTexel(model.firstTriangleMorphs + triangle)).xyz;
}

// It is `precise`, since copies of a vertex must agree to the bit in every shader.
MorphSum sumMorphs(uint range, uint paletteRow) {
    precise MorphSum sum = MorphSum(vec3(0.0), vec3(0.0));
    uint end = (range >> kMorphCountBits) + range % (1u << kMorphCountBits);
    for (uint texel = range >> kMorphCountBits; texel < end; ++texel) {
        uvec4 words = imageLoad(morphTable, tableTexel(texel));
        uint target = words.y >> 16u;
        vec4 weights = loadMorphWeights(target / 4u, paletteRow);
        vec2 pair = (target & 2u) == 0u ? weights.xy : weights.zw;
        float weight = (target & 1u) == 0u ? pair.x : pair.y;
        sum.position += weight * vec3(unpackHalf2x16(words.x), unpackHalf2x16(words.y).x);
        sum.normal += weight * vec3(unpackHalf2x16(words.z), unpackHalf2x16(words.w).x);
    }
    return sum;
}

#endif
