// The fundamental diagram: how fast a one-way crowd walks at each density. The argument is agents in 100 m².
// A corridor starts full; the middle is measured once the crowd has settled, before the ends can be felt there.
#include "bench/crowd/report.hpp"

#include "content/flat_world.hpp"
#include "crowd/crowd.hpp"
#include "gpu/blocking.hpp"

namespace froblins::bench {
namespace {

constexpr vec2 kCorridor{120.0F, 6.0F};
constexpr float kMeasuredFrom = 30.0F;
constexpr float kMeasuredTo = 70.0F;
constexpr float kFreeSpeed = 1.34F; // Weidmann's
constexpr float kRadius = 0.2F;
constexpr int kSettlingSeconds = 10;
constexpr int kMeasuredSeconds = 8;

content::World corridor(float density) {
    return content::flatWorld({.size = kCorridor,
                               .goals = {{"end", {{kCorridor.x - 1.0F, 0.0F}, kCorridor}}},
                               .groups = {{.count = static_cast<std::uint32_t>(density * kCorridor.x * kCorridor.y),
                                           .rect = {vec2(0.0F), kCorridor},
                                           .goal = "end",
                                           .speed = kFreeSpeed,
                                           .radius = kRadius}}});
}

void speedAtDensity(benchmark::State& state) {
    gpu::Device device(chosenDevice());
    crowd::Crowd crowd(device, corridor(static_cast<float>(state.range(0)) / 100.0F), 1);
    double samples = 0.0;
    double speeds = 0.0;
    for (int second = 0; state.KeepRunning(); ++second) {
        gpu::runNow(device, [&](gpu::Commands& commands) {
            for (int step = 0; step < 30; ++step) {
                crowd.step(commands);
            }
        });
        for (const shared::Agent& agent : gpu::download<shared::Agent>(device, crowd.agents())) {
            if (second >= kSettlingSeconds && agent.position.x > kMeasuredFrom && agent.position.x < kMeasuredTo) {
                samples += 1.0;
                speeds += agent.velocity.x;
            }
        }
    }
    state.counters["density"] = samples / (kMeasuredSeconds * (kMeasuredTo - kMeasuredFrom) * kCorridor.y);
    state.counters["speed"] = speeds / samples;
}

BENCHMARK(speedAtDensity)
    ->Name("SpeedAtDensity")
    ->Arg(25)
    ->DenseRange(50, 400, 50)
    ->Iterations(kSettlingSeconds + kMeasuredSeconds)
    ->Unit(benchmark::kMillisecond);

} // namespace
} // namespace froblins::bench
