// An exclusive scan across one workgroup, in log2 of its size steps (Hillis and Steele, 1986). It assumes nothing
// about subgroups. Include it after the workgroup's size is declared.
#ifndef FROBLINS_WORKGROUP_SCAN_GLSL
#define FROBLINS_WORKGROUP_SCAN_GLSL

shared uint partialSums[2][gl_WorkGroupSize.x]; // each step reads one and writes the other

// The sum of `value` over the invocations before this one. Call it from all of them, with a barrier between calls.
uint workgroupExclusiveScan(uint value) {
    uint lane = gl_LocalInvocationIndex;
    uint sum = value;
    for (uint reach = 1u, side = 0u; reach < gl_WorkGroupSize.x; reach *= 2u, side ^= 1u) {
        partialSums[side][lane] = sum;
        barrier();
        sum += lane >= reach ? partialSums[side][lane - reach] : 0u;
    }
    return sum - value;
}

#endif
