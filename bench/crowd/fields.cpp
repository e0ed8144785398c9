// Four cold travel-time fields of 256x256 cells: at once on the device, and one after another by fast marching.
#include "bench/crowd/report.hpp"

#include <optional>

#include "core/random.hpp"
#include "crowd/congestion.hpp"
#include "crowd/field_solver.hpp"
#include "tests/support/fast_marching.hpp"

namespace froblins::bench {
namespace {

constexpr int kSide = 256;
constexpr std::array kGoals = {ivec2(0, 0), ivec2(255, 0), ivec2(128, 128), ivec2(0, 255)};

/// Blocks of 6x6 cells on about an eighth of the ground.
Grid<std::uint8_t> obstacles() {
    Grid<std::uint8_t> blocked(kSide, kSide);
    for (int y = 0; y < kSide; ++y) {
        for (int x = 0; x < kSide; ++x) {
            const bool inBlock = x % 8 > 0 && x % 8 < 7 && y % 8 > 0 && y % 8 < 7;
            blocked(x, y) = inBlock && hash32(y / 8 * kSide + x / 8) % 4 == 0 ? 1 : 0;
        }
    }
    return blocked;
}

void timeColdFields(benchmark::State& state, std::optional<gpu::KernelShape> shape) {
    gpu::Device device(chosenDevice());
    const gpu::Image congestion = crowd::noCongestion(device);
    crowd::FieldSolver solver(device, ivec2(kSide), 1.0F, count32(kGoals),
                              shape.value_or(device.adapter().kernelShape()));
    for (std::uint32_t route = 0; route < kGoals.size(); ++route) {
        solver.setStaticCosts(route, crowd::unitCosts(obstacles(), kGoals[route]));
    }
    solver.solveAll({congestion}); // Compiles the shaders; every solve starts from nothing
    while (state.KeepRunning()) {
        solver.solveAll({congestion});
    }
}

void fourColdFields(benchmark::State& state) {
    timeColdFields(state, std::nullopt);
}

/// A GPU's kernel on any device, which shows what the serial one gains on a CPU driver.
void fourCooperativeFields(benchmark::State& state) {
    timeColdFields(state, gpu::KernelShape::Cooperative);
}

void fourFastMarches(benchmark::State& state) {
    const Grid<std::uint8_t> blocked = obstacles();
    Grid<float> costs(kSide, kSide);
    std::ranges::transform(blocked.cells(), costs.cells().begin(),
                           [](std::uint8_t cell) { return cell != 0 ? kInfinity : 1.0F; });
    while (state.KeepRunning()) {
        for (const ivec2& goal : kGoals) {
            benchmark::DoNotOptimize(test::fastMarch(costs, {&goal, 1}));
        }
    }
}

BENCHMARK(fourColdFields)->Name("FourColdFields")->Iterations(20)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(fourCooperativeFields)
    ->Name("FourCooperativeFields")
    ->Iterations(20)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(fourFastMarches)
    ->Name("FourFastMarchingSolves")
    ->Iterations(20)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

} // namespace
} // namespace froblins::bench
