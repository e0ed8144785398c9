// One invocation a cell of the pyramid's first level: the farthest depth of all its pixels and their samples.
// The includer defines depthAt(). Reads past the edge repeat it, so that any size of picture is right.

#include "shaders/render/characters/hi_z.h"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 1, r32f) writeonly uniform image2D base;

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    float farthest = 1.0;
    for (int y = 0; y < kHiZCellPixels; ++y) {
        for (int x = 0; x < kHiZCellPixels; ++x) {
            farthest = min(farthest, depthAt(cell * kHiZCellPixels + ivec2(x, y)));
        }
    }
    if (all(lessThan(cell, imageSize(base)))) {
        imageStore(base, cell, vec4(farthest));
    }
}
