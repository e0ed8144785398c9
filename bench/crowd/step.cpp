// A whole step of the crowd, field upkeep included, from recording it to its end.
#include "bench/crowd/report.hpp"
#include "content/flat_world.hpp"
#include "content/land/load_world.hpp"
#include "crowd/crowd.hpp"
#include "gpu/commands.hpp"

namespace froblins::bench {
namespace {

constexpr int kWarmUpSteps = 8;

void timeSteps(benchmark::State& state, const content::World& world) {
    gpu::Device device(chosenDevice());
    crowd::Crowd crowd(device, world, 1);
    gpu::Commands commands(device);
    const auto step = [&] {
        commands.begin();
        crowd.step(commands);
        commands.submit();
        commands.wait();
    };
    for (int i = 0; i < kWarmUpSteps; ++i) {
        step();
    }
    while (state.KeepRunning()) {
        step();
    }
    reportTimePerAgent(state, crowd.agentCount());
    state.counters["gpu_bytes_per_agent"] = static_cast<double>(device.memoryInUse()) / crowd.agentCount();
    state.SetLabel(device.adapter().name);
}

void plainStep(benchmark::State& state) {
    timeSteps(state, content::flatWorld(content::plainScene(static_cast<std::uint32_t>(state.range(0)))));
}

void valleyStep(benchmark::State& state) {
    timeSteps(state, content::loadWorld({}));
}

// Enough steps for every phase of a re-solve.
BENCHMARK(plainStep)->Name("PlainStep")->Arg(65536)->Iterations(100)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(plainStep)->Name("PlainStep")->Arg(1048576)->Iterations(72)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(valleyStep)->Name("ValleyStep")->Iterations(600)->UseRealTime()->Unit(benchmark::kMillisecond);

} // namespace
} // namespace froblins::bench
