#version 460
#extension GL_GOOGLE_include_directive : require
// Builds indirect draws and dispatches from the lengths of compacted lists, an invocation for each. The 2008 demo read
// such counts back through queries; here the CPU never waits for one.
//
// Reads:  the lists, and an ArgumentRequest for each command.
// Writes: the commands.
// Paper:  Oat and Tatarchuk (2008), "Organize Draw Calls Around Queries".

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = 32) in;
layout(push_constant) uniform Push {
    uint requestCount;
};
layout(binding = 1) readonly buffer Requests {
    ArgumentRequest requests[];
};
layout(binding = 2) writeonly buffer Commands {
    IndirectCommand commands[];
};

// The first position from `first` up to `end` whose item is at least `item`. A list is in rising order.
uint lowerBound(uint first, uint end, uint item) {
    while (first < end) {
        uint middle = (first + end) / 2u;
        bool isBefore = listItems[middle] < item;
        first = isBefore ? middle + 1u : first;
        end = isBefore ? end : middle;
    }
    return first;
}

IndirectCommand commandFor(ArgumentRequest request) {
    uint first = listStarts.of[request.lists.first];
    uint end = listStarts.of[request.lists.end];
    if (request.endItem != 0u) {
        first = lowerBound(first, end, request.firstItem);
        end = lowerBound(first, end, request.endItem);
    }
    uint count = end - first;
    switch (request.kind) {
    case kDrawInstanceEach:
        return IndirectCommand(
            uint[](request.size, count, request.firstIndex, 0u, first - listStarts.of[request.baseList]));
    case kDrawRunsEach:
        return IndirectCommand(uint[](request.size, count * request.runs, 0u,
                                      (first - listStarts.of[request.baseList]) * request.runs, 0u));
    case kDrawVertexEach:
        return IndirectCommand(uint[](count, 1u, 0u, 0u, 0u));
    case kDispatchInvocationEach:
        return IndirectCommand(uint[]((count + kInstanceGroupSize - 1u) / kInstanceGroupSize, 1u, 1u, 0u, 0u));
    case kDispatchInterleaved:
        uvec3 groups = interleavedGroups(count * request.size);
        return IndirectCommand(uint[](groups.x, groups.y, groups.z, 0u, 0u));
    default:
        return IndirectCommand(uint[](request.size, count, 1u, 0u, 0u));
    }
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index < requestCount) {
        commands[index] = commandFor(requests[index]);
    }
}
