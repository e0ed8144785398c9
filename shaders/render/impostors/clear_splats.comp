#version 460
#extension GL_GOOGLE_include_directive : require
// Empties the tiles that the last frame has splatted points into, and their list. An invocation takes one tile.

#include "shaders/gpu/draws.h"
#include "shaders/render/frame/visibility_buffer.h"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    uint tileCount;
};
layout(binding = 0) writeonly buffer Sums {
    uvec4 sums[];
};
layout(binding = 1) buffer Marks {
    uint isTileListed[];
};
layout(binding = 2) writeonly buffer Tiles {
    Draw draw;
};

void main() {
    const uint kTilePixels = kTileSide * kTileSide;
    uint tile = gl_GlobalInvocationID.x;
    if (tile == 0u) {
        draw = Draw(0u, 1u, 0u, 0u);
    }
    if (tile < tileCount && isTileListed[tile] != 0u) {
        isTileListed[tile] = 0u;
        for (uint pixel = 0u; pixel < kTilePixels; ++pixel) {
            sums[tile * kTilePixels + pixel] = uvec4(0u);
        }
    }
}
