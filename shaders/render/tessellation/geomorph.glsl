// The vertices of an instanced pattern, which has a power of two of segments an edge. A vertex on an edge snaps to that
// edge's own, coarser power, so that neighbours meet. When a power doubles, each new vertex starts halfway between two
// old ones, on the old surface, and rises to its own height as the factor grows. So nothing pops, and nothing slides.
//
// Paper: "The problem with tessellation in DirectX 11", on powers of two with geomorphing.
#include "shaders/render/tessellation/displacement.glsl"
#include "shaders/render/tessellation/factors.glsl"

// For the three edges, and then for the inside.
struct PatternLevels {
    vec4 segments;
    vec4 risen; // how far the newest vertices have
};

// A power of two is taken at 0.71 times that factor, and its vertices have risen by the time that the factor reaches
// it.
PatternLevels patternLevels(uvec3 edgeFactors) {
    const float kRootTwo = 1.41421356;
    uvec3 exponents = patternExponents(edgeFactors);
    vec4 factors = vec4(edgeFactors, max(edgeFactors.x, max(edgeFactors.y, edgeFactors.z))) / float(kFactorOne);
    uvec4 powers = uvec4(1u) << uvec4(exponents, max(exponents.x, max(exponents.y, exponents.z)));
    vec4 segments = vec4(powers);
    precise vec4 risen = 1.0 - (segments - factors) / segments * (kRootTwo / (kRootTwo - 1.0));
    return PatternLevels(segments, mix(clamp(risen, 0.0, 1.0), vec4(1.0), equal(powers, uvec4(1u))));
}

// A vertex lies `risen` of the way from the middle of its parents, `at` plus and minus `toParent`, to the surface at
// `at`.
struct Morph {
    vec3 at;
    vec3 toParent;
    float risen;
};

// `at` is barycentric, in steps of a power of two, so that all of this is exact.
Morph morphOf(vec3 at, PatternLevels levels) {
    vec2 level = at.z == 0.0   ? vec2(levels.segments.x, levels.risen.x)
                 : at.x == 0.0 ? vec2(levels.segments.y, levels.risen.y)
                 : at.y == 0.0 ? vec2(levels.segments.z, levels.risen.z)
                               : vec2(levels.segments.w, levels.risen.w);
    vec3 along = floor(at * level.x + 0.5);
    vec3 steps = at.z == 0.0   ? vec3(along.x, level.x - along.x, 0.0)
                 : at.x == 0.0 ? vec3(0.0, along.y, level.x - along.y)
                 : at.y == 0.0 ? vec3(level.x - along.z, 0.0, along.z)
                               : along;
    // A new vertex has two odd coordinates. A division need not be exact, but negating an exponent is.
    vec3 odd = vec3(uvec3(steps) & 1u);
    float stepSize = uintBitsToFloat(0x7F000000u - floatBitsToUint(level.x));
    vec3 toParent = odd * vec3(1.0, 1.0 - 2.0 * odd.x, -1.0);
    return Morph(steps * stepSize, toParent * stepSize, odd == vec3(0.0) ? 1.0 : level.y);
}

struct PatternVertex {
    vec3 position;
    vec3 at;
};

// A parent on an edge may itself be rising, so a vertex is a weighted sum of up to seven points of the surface. On an
// edge it is at most three, of which the parents come first: the patch on the other side has them in the other order.
PatternVertex patternVertex(ControlPoint points[3], PatternLevels levels, vec3 patternPoint) {
    Morph own = morphOf(patternPoint, levels);
    bool rises = own.risen < 1.0;
    Morph left = morphOf(own.at - (rises ? own.toParent : vec3(0.0)), levels);
    Morph right = morphOf(own.at + (rises ? own.toParent : vec3(0.0)), levels);
    uint terms = rises ? 0x43u | (left.risen < 1.0 ? 0x14u : 0u) | (right.risen < 1.0 ? 0x28u : 0u) : 0x40u;

    precise PatternVertex sum = PatternVertex(vec3(0.0), vec3(0.0));
    for (; terms != 0u; terms &= terms - 1u) {
        int term = findLSB(terms);
        bool isLeft = term % 2 == 0;
        float parentRisen = isLeft ? left.risen : right.risen;
        vec3 aside = (term < 2 ? 0.0 : term < 4 ? 1.0 : -1.0) * (isLeft ? left.toParent : right.toParent);
        vec3 at = term == 6 ? own.at : (isLeft ? left.at : right.at) + aside;
        precise float ofParents = (0.5 - 0.5 * own.risen) * (term < 2 ? parentRisen : 0.5 - 0.5 * parentRisen);
        float weight = term == 6 ? own.risen : ofParents;
        sum.position += weight * evaluatePatch(sumCorners(points, at), at).position;
        sum.at += weight * at;
    }
    return sum;
}
