#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <cstdlib>

#include "gpu/device.hpp"

namespace froblins::bench {

/// Google Benchmark owns the command line, so FROBLINS_DEVICE stands in for --device.
inline gpu::DeviceOptions chosenDevice() {
    const char* choice = std::getenv("FROBLINS_DEVICE");
    return {.choice = choice != nullptr ? choice : ""};
}

inline void reportTimePerAgent(benchmark::State& state, std::uint32_t agents) {
    state.counters["agents"] = agents;
    state.counters["seconds_per_agent"] = {static_cast<double>(agents),
                                           benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

} // namespace froblins::bench
