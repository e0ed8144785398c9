#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>

namespace froblins::bench {

inline void reportTimePerAgent(benchmark::State& state, std::uint32_t agents) {
    state.counters["seconds_per_agent"] = {static_cast<double>(agents),
                                           benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

} // namespace froblins::bench
