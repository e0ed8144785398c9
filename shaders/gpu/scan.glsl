// What the two passes of a scan share. A table is a whole number of blocks, so a run that starts inside it ends inside.
#include "shaders/gpu/scan.h"
#include "shaders/gpu/table.h"

layout(local_size_x = kScanGroupSize) in;
layout(constant_id = kIdScanIsCooperative) const bool kCooperative = true;
layout(constant_id = kIdScanCountsBits) const bool kCountsBits = false;
layout(push_constant) uniform Push {
    ScanLevel level;
};
layout(binding = 0, r32ui) readonly uniform uimage2D values;

#include "shaders/gpu/workgroup_scan.glsl"

const uint kRunLength = kCooperative ? kCooperativeScanRun : kSerialScanRun;

uint firstOfRun() {
    return gl_GlobalInvocationID.x * kRunLength;
}

uint blockIndex() {
    return kCooperative ? gl_WorkGroupID.x : gl_GlobalInvocationID.x;
}

// Nobody may leave a cooperative workgroup before its barriers.
bool isPastTheEnd() {
    return !kCooperative && firstOfRun() >= level.count;
}

uint valueAt(ivec2 texel) {
    uint value = imageLoad(values, texel).x;
    return kCountsBits ? uint(bitCount(value)) : value;
}

uint sumOfRun() {
    ivec2 first = tableTexel(firstOfRun());
    uint sum = 0u;
    for (uint i = 0u; i < kRunLength; ++i) {
        sum += valueAt(first + ivec2(i, 0));
    }
    return sum;
}
