#version 460
#extension GL_GOOGLE_include_directive : require
// Lights the characters that are points, for the graphics pipeline to blend.
//
// Reads:  a list of agents, the light map and the Hi-Z pyramid.
// Writes: a PointSprite for each, and the count of those that are hidden.

#define HI_Z_BINDING 2
#include "shaders/render/impostors/point_light.glsl"
#include "shaders/render/visibility/occlusion.glsl"

layout(binding = 1) writeonly buffer Sprites {
    PointSprite sprites[];
};
layout(binding = 3) buffer CountBlock {
    DrawnCounts counts;
};

void main() {
    loadHiZView();
    LitPoint point = lightPoint();
    bool isHidden = kCullingPhase == kPhaseSecond && isPointOccluded(point.position);
    vec3 position = isHidden ? frame.eye : point.position; // at the eye, it is clipped
    if (point.isListed) {
        sprites[gl_GlobalInvocationID.x] = PointSprite(position, packUnorm4x8(vec4(sqrt(point.color), point.coverage)));
        if (isHidden) {
            atomicAdd(counts.hiddenPoints, 1u);
        }
    }
}
