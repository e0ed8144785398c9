// An exclusive scan of a million values, as the bins of a large crowd need, in each kernel shape.
#include "bench/crowd/report.hpp"

#include "gpu/blocking.hpp"
#include "gpu/scan.hpp"

namespace froblins::bench {
namespace {

void timeScan(benchmark::State& state, gpu::KernelShape shape) {
    constexpr std::uint32_t kCount = 1U << 20U;
    gpu::Device device(chosenDevice());
    const gpu::Image values = gpu::makeTable(device, "values", VK_FORMAT_R32_UINT, kCount);
    const gpu::Image offsets = gpu::makeTable(device, "offsets", VK_FORMAT_R32_UINT, kCount);
    const gpu::ExclusiveScan scan(device, kCount, gpu::ExclusiveScan::Summand::Value, shape);
    const auto record = [&](gpu::Commands& commands) { scan.record(commands, values, offsets, kCount); };
    gpu::runNow(device, record); // Some drivers finish compiling at the first dispatch
    while (state.KeepRunning()) {
        gpu::runNow(device, record);
    }
}

BENCHMARK_CAPTURE(timeScan, serial, gpu::KernelShape::Serial)
    ->Name("SerialScan")
    ->Iterations(20)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(timeScan, cooperative, gpu::KernelShape::Cooperative)
    ->Name("CooperativeScan")
    ->Iterations(20)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

} // namespace
} // namespace froblins::bench
