// One invocation a cell of the pyramid's first level: the farthest depth of all its pixels and their samples.
// The includer defines farthestOfFour(). Reads past the edge repeat it, so that any size of picture is right.

#include "shaders/render/visibility/hi_z.h"

layout(local_size_x = 32, local_size_y = 4) in;
layout(push_constant) uniform Push {
    vec2 uvPerPixel;
};
layout(binding = 1, r32f) writeonly uniform image2D base;

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    ivec2 pixel = cell * kHiZCellPixels;
    vec2 perPixel = uvPerPixel;
    float farthest = min(min(farthestOfFour(pixel, perPixel), farthestOfFour(pixel + ivec2(2, 0), perPixel)),
                         min(farthestOfFour(pixel + ivec2(0, 2), perPixel), farthestOfFour(pixel + 2, perPixel)));
    if (all(lessThan(cell, imageSize(base)))) {
        imageStore(base, cell, vec4(farthest));
    }
}
