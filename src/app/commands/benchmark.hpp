#pragma once

#include "app/benchmark/suite.hpp"

namespace froblins::app {

struct BenchmarkOptions {
    bool isQuick = false;
    std::uint32_t loops = 1;
    SuiteChanges custom;
    gpu::DeviceOptions device;
    Path summary;
    Path report;
};

/// Runs the fixed suite and prints its score. After Ctrl-C or a failure, the loops that were finished still count.
void runBenchmark(const BenchmarkOptions& options);

} // namespace froblins::app
