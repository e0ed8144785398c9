#version 460
#extension GL_GOOGLE_include_directive : require
// Lays the bins of triangles end to end, and builds the dispatch that covers them.

#include "shaders/gpu/interleaving.h"
#include "shaders/render/raster/raster.h"

layout(local_size_x = 1) in;
layout(binding = 0) buffer CountBlock {
    TriangleBinCounts bins;
};

void main() {
    uint end = 0u;
    for (uint bin = 0u; bin < kTriangleBinCount; ++bin) {
        end += min(bins.counts[4u * bin].x, kTrianglesPerBin);
        bins.ends[bin] = end;
    }
    bins.dispatch.xyz = interleavedGroups(end);
}
