// Snaps vertices to the rasteriser's grid before the rasteriser does. A driver's own viewport transform can round
// differently from one pipeline to the next, which opens a crack where a tessellated patch meets a plain triangle, or
// where the graphics pipeline meets the compute rasteriser.
#ifndef FROBLINS_SNAPPING_GLSL
#define FROBLINS_SNAPPING_GLSL

#include "shaders/render/frame/frame.glsl"

vec4 toClip(mat4 clipFromWorld, vec3 p) {
    precise vec4 clip = clipFromWorld[0] * p.x + clipFromWorld[1] * p.y + clipFromWorld[2] * p.z + clipFromWorld[3];
    return clip;
}

// Whole steps from the target's top left corner, which is `halfSteps` from its centre.
vec2 toGrid(vec4 clip, vec2 halfSteps) {
    precise vec2 steps = floor(clip.xy * (1.0 / clip.w) * halfSteps + (halfSteps + 0.5));
    return steps;
}

// For gl_Position. It lies a quarter of a step past its grid point, so that rounding and truncation both land there.
vec4 snappedClip(vec3 position) {
    vec4 clip = toClip(frame.clipFromWorld, position);
    vec2 halfSteps = 0.5 * frame.subpixels * frame.targetSize;
    precise vec2 snapped = (toGrid(clip, halfSteps) + 0.25 - halfSteps) / halfSteps * clip.w;
    return vec4(clip.w >= frame.nearDistance ? snapped : clip.xy, clip.zw);
}

#endif
