#version 460
#extension GL_GOOGLE_include_directive : require
// Patch culling and adaptive tessellation factors. An invocation takes one patch of one near character. It drops the
// patch if that is off screen or faces away, and else finds the factor that each edge wants, from its length on screen,
// the height of its displacement and how near it lies to the silhouette.
//
// Reads:  the near characters' instances and skinned cages, and the patch corners.
// Writes: three factors for each patch, and a histogram of them for triangle_budget.comp.
// Paper:  Tatarinov (2008), on per-edge factors and finer silhouettes.

#include "shaders/render/tessellation/factors.glsl"
#include "shaders/render/tessellation/near_characters.glsl"

layout(local_size_x = kPatchGroupSize) in;
layout(binding = 4) writeonly buffer Factors {
    uint patchFactors[];
};
layout(binding = 5) buffer StateBlock {
    TessellationState state;
};

bool isOffScreen(CageVertex points[3], float relief) {
    float deepest = 0.0;
    for (int i = 0; i < 5; ++i) {
        vec4 plane = frame.frustum[i];
        float inside = max(dot(plane.xyz, points[0].position),
                           max(dot(plane.xyz, points[1].position), dot(plane.xyz, points[2].position)));
        deepest = min(deepest, inside + plane.w);
    }
    return deepest < -relief;
}

bool facesAway(CageVertex points[3], float allowance) {
    vec3 face = safeNormalize(cross(points[1].position - points[0].position, points[2].position - points[0].position));
    float most = -1.0;
    for (int i = 0; i < 3; ++i) {
        most = max(most, dot(face, normalize(frame.eye - points[i].position)));
    }
    return most < -allowance;
}

// Sums and squares make it the same from either end.
uint edgeFactor(CageVertex a, CageVertex b, float relief) {
    precise vec3 span = a.position - b.position;
    precise float metres = relief * sqrt(span.x * span.x + span.y * span.y + span.z * span.z);
    precise vec3 middle = 0.5 * (a.position + b.position);
    precise vec3 normal = a.normal + b.normal;
    precise float factor = float(kFactorOne) * wantedFactor(middle, safeNormalize(normal), metres);
    return clamp(uint(factor), 1u, 32u * kFactorOne);
}

CageVertex pointOf(PatchCorner corner, MeshInstance instance) {
    return toWorld(instance, loadSkinnedVertex(owningVertex(corner), instance.paletteRow));
}

uint wantedFactors(uint patchIndex, MeshInstance instance) {
    PatchCorner a = loadPatchCorner(patchIndex, 0u);
    PatchCorner b = loadPatchCorner(patchIndex, 1u);
    PatchCorner c = loadPatchCorner(patchIndex, 2u);
    CageVertex points[3] = CageVertex[](pointOf(a, instance), pointOf(b, instance), pointOf(c, instance));
    float relief = 0.5 * instance.scale * abs(model.displacementScale);
    if (parameters.culls != 0u && (isOffScreen(points, relief) || facesAway(points, a.turnAllowance))) {
        return 0u;
    }
    return packFactors(uvec3(edgeFactor(points[0], points[1], a.edgeRelief),
                             edgeFactor(points[1], points[2], b.edgeRelief),
                             edgeFactor(points[2], points[0], c.edgeRelief)));
}

void main() {
    uint patchIndex = gl_GlobalInvocationID.x;
    uint bits = patchIndex < model.patchCount ? wantedFactors(patchIndex, loadInstance(gl_WorkGroupID.y)) : 0u;
    patchFactors[gl_WorkGroupID.y * parameters.idsPerCharacter + patchIndex] = bits;
    if (bits != 0u) {
        uvec3 factors = unpackFactors(bits);
        float octaves = log2(float(max(factors.x, max(factors.y, factors.z))));
        atomicAdd(state.histogram[min(uint(ceil(octaves * float(kFactorBinsPerOctave))), kFactorBins - 1u)], 1u);
    }
}
