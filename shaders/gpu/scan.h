// How a scan divides its values: an invocation takes a run of them, and a block is what gets one partial sum.
#ifndef FROBLINS_SCAN_H
#define FROBLINS_SCAN_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kScanGroupSize = 128u;
SHARED_CONST uint kCooperativeScanRun = 8u; // a block is a workgroup's runs
SHARED_CONST uint kSerialScanRun = 256u;    // a block is one run: a long one, since each level costs two dispatches

SHARED_CONST uint kIdScanIsCooperative = 0u;
SHARED_CONST uint kIdScanCountsBits = 1u;

struct ScanLevel {
    uint count;
    uint hasBlockOffsets; // 0 where one block holds all of the values
};

SHARED_END

#endif
