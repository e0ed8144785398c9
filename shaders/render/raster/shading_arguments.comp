#version 460
#extension GL_GOOGLE_include_directive : require
// Builds the indirect commands that cover the tiles and the fragments which have been counted so far.

#include "shaders/gpu/interleaving.h"
#include "shaders/render/frame/visibility_buffer.h"
#include "shaders/render/raster/raster.h"

layout(local_size_x = 1) in;
layout(push_constant) uniform Push {
    uint capacity;
};
layout(binding = 0) buffer WorkBlock {
    ShadingWork work;
};

uint[3] dispatchFor(uint invocations) {
    uvec3 groups = interleavedGroups(invocations);
    return uint[](groups.x, groups.y, groups.z);
}

void main() {
    work.tileDispatch = dispatchFor(work.tileCount * kTileSide);
    work.tileDraw = uint[](work.tileCount, 1u, 0u, 0u);
    work.sortDispatch = dispatchFor((work.queues[kQueueCharacters].count + kFragmentsPerRun - 1u) / kFragmentsPerRun);
    uint inEarlierKinds = 0u;
    for (uint queue = 0u; queue < kFragmentQueueCount; ++queue) {
        uint count = work.queues[queue].count;
        work.queues[queue].first = queue == kQueueProps ? capacity - count : inEarlierKinds;
        work.queues[queue].dispatch = dispatchFor(count);
        inEarlierKinds += queue >= kQueueKinds ? count : 0u;
    }
}
