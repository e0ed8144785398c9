#version 460
#extension GL_GOOGLE_include_directive : require
// Drops a prop's patches that are off screen or face away, and cuts each edge of the rest by its length on screen.

#include "shaders/render/tessellation/prop_patches.glsl"
#include "shaders/render/visibility/frustum.glsl"

layout(vertices = 1) out;
layout(location = 0) in PropPatch inPatch[];
layout(location = 0) out PropPatch outPatch[];

// Relief can show on a patch until it has turned this far past the outline, as a cosine.
const float kTurnedAway = -0.4;

float factorOf(vec3 from, vec3 to) {
    precise vec3 middle = 0.5 * (from + to);
    precise vec3 edge = to - from;
    precise float metres = sqrt(edge.x * edge.x + edge.y * edge.y + edge.z * edge.z);
    float range = max(rangeOf(middle), frame.nearDistance);
    precise float segments =
        metres * frame.pixelsPerMetre / (range * parameters.segmentPixels) * min(2.0 * reliefShareAt(range), 1.0);
    return clamp(segments, 1.0, parameters.mostLevel);
}

void main() {
    outPatch[gl_InvocationID] = inPatch[0];
    uint index = inPatch[0].index;
    PropPlace place = grownPlace(loadPlacedProp(inPatch[0].prop), frame.propGrowth);
    PropPoint first = loadPatchCorner(index, 0u);
    PropPoint second = loadPatchCorner(index, 1u);
    PropPoint third = loadPatchCorner(index, 2u);
    vec3 a = placedPoint(place, first.position);
    vec3 b = placedPoint(place, second.position);
    vec3 c = placedPoint(place, third.position);

    vec3 middle = (a + b + c) / 3.0;
    float radius = max(max(distance(a, middle), distance(b, middle)), distance(c, middle)) +
                   0.5 * kPropDisplacementDepth * first.finish.y * place.scale;
    vec3 toEye = normalize(frame.eye - middle);
    vec3 facing = toEye * mat3(placedNormal(place, first.normal), placedNormal(place, second.normal),
                               placedNormal(place, third.normal));
    bool isFront = max(max(facing.x, facing.y), facing.z) > kTurnedAway || dot(cross(b - a, c - a), toEye) > 0.0;
    float isDrawn = float(index < parameters.patchCount && isFront && touchesFrustum(vec4(middle, radius)));

    // The tessellator numbers an edge by the corner opposite it.
    vec3 factors = isDrawn * vec3(factorOf(b, c), factorOf(c, a), factorOf(a, b));
    gl_TessLevelOuter[0] = factors.x;
    gl_TessLevelOuter[1] = factors.y;
    gl_TessLevelOuter[2] = factors.z;
    gl_TessLevelInner[0] = max(dot(factors, vec3(0.25)), 1.0);
}
