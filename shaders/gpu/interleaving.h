// A long dispatch as a few rows of workgroups, which take the work by turns. One row could hold only 65,535 groups. A
// CPU driver also gives each of its threads one run of the groups, and this way each gets a sample of all of the work.
#ifndef FROBLINS_INTERLEAVING_H
#define FROBLINS_INTERLEAVING_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kInterleavedGroupSize = 64u;
SHARED_CONST uint kInterleavedRows = 8u;
SHARED_CONST uint kMostInterleavedInvocations = 65535u * kInterleavedRows * kInterleavedGroupSize;

SHARED_FUNCTION uvec3 interleavedGroups(uint invocations) {
    const uint kColumn = kInterleavedGroupSize * kInterleavedRows;
    return uvec3((invocations + kColumn - 1u) / kColumn, kInterleavedRows, 1u);
}

SHARED_END

#endif
