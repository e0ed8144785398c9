#version 460
#extension GL_GOOGLE_include_directive : require
// Patch culling and adaptive tessellation factors. An invocation takes one patch of one near character. It drops the
// patch if that is off screen or faces away, and else finds the factor that each edge wants, from its length on screen,
// the height of its displacement and how near it lies to the silhouette.
//
// Reads:  the near characters' instances and skinned cages, and the patch corners.
// Writes: three factors for each patch and its size on screen, and a histogram of the factors for triangle_budget.comp.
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

layout(binding = 6) writeonly buffer Sizes {
    uint patchSizes[];
};

// The most pixels that its longest edge and its relief can cover, as two halves. The compute rasteriser does not clip,
// and its edges must meet those of the graphics pipeline, which does: a patch that may leave the picture counts as
// huge.
uint sizeOnScreen(CageVertex points[3], float relief) {
    const float kHuge = 6e4;
    mat3 corners = mat3(points[0].position, points[1].position, points[2].position);
    float clearance = 1.0;
    for (int i = 0; i < 5; ++i) {
        vec3 inside = frame.frustum[i].xyz * corners + frame.frustum[i].w;
        clearance = min(clearance, min(inside.x, min(inside.y, inside.z)) - relief);
    }
    float longest =
        max(distance(corners[0], corners[1]), max(distance(corners[1], corners[2]), distance(corners[2], corners[0])));
    vec3 depths = vec3(inView(corners[0]).z, inView(corners[1]).z, inView(corners[2]).z);
    float nearest = min(depths.x, min(depths.y, depths.z)) - relief;
    float pixelsPerMetre =
        frame.pixelsPerMetre * (distance(corners[0], frame.eye) + longest + relief) / (nearest * nearest);
    return packHalf2x16(clearance > 0.0 ? min(vec2(longest, 2.0 * relief) * pixelsPerMetre, kHuge) : vec2(kHuge));
}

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

void main() {
    uint id = gl_WorkGroupID.y * parameters.idsPerCharacter + gl_GlobalInvocationID.x;
    uint patchIndex = min(gl_GlobalInvocationID.x, model.patchCount - 1u);
    MeshInstance instance = loadInstance(gl_WorkGroupID.y);
    PatchCorner a = loadPatchCorner(patchIndex, 0u);
    PatchCorner b = loadPatchCorner(patchIndex, 1u);
    PatchCorner c = loadPatchCorner(patchIndex, 2u);
    CageVertex points[3] = CageVertex[](pointOf(a, instance), pointOf(b, instance), pointOf(c, instance));
    uvec3 factors =
        uvec3(edgeFactor(points[0], points[1], a.edgeRelief), edgeFactor(points[1], points[2], b.edgeRelief),
              edgeFactor(points[2], points[0], c.edgeRelief));

    float relief = instance.scale * model.relief;
    bool isOutside = isOffScreen(points, relief);
    bool isAverted = facesAway(points, a.turnAllowance);
    bool isCulled = isOutside && parameters.cullsOutside != 0u || isAverted && parameters.cullsAverted != 0u;
    bool isKept = patchIndex == gl_GlobalInvocationID.x && !isCulled;
    // Where nothing is culled, as in the `cracks` view, neighbours must agree even across the picture's edge.
    uint budget = isOutside && parameters.cullsAverted != 0u ? kBudgetOutside : kBudgetInside;
    patchFactors[id] = isKept ? packFactors(factors) | budget << kBudgetShift : 0u;
    patchSizes[id] = sizeOnScreen(points, relief);
    if (isKept) {
        float octaves = log2(float(max(factors.x, max(factors.y, factors.z))));
        atomicAdd(state.histograms[budget * kFactorBins +
                                   min(uint(ceil(octaves * float(kFactorBinsPerOctave))), kFactorBins - 1u)],
                  1u);
    }
}
