#include "app/benchmark/simulated_scene.hpp"

#include "app/demo/capacity.hpp"
#include "app/demo/step_queue.hpp"
#include "app/recording/frame_record.hpp"
#include "core/cache.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kLeadInSteps = 8; // which are not timed

using PassTimes = std::array<Series, crowd::kPassNames.size()>;

void runLap(gpu::Device& device, crowd::Crowd& crowd, const Allowance& allowance, SceneResult& result,
            PassTimes& passMs) {
    const bool isFirst = !result.hasWholeLap();
    std::uint32_t steps = kLeadInSteps + result.lapLength;
    StepQueue queue(device, crowd, StepQueue::kUsualDepth);
    for (std::uint32_t finished = 0; finished < steps; ++finished) {
        if (isFirst && allowance.isSpent(0.0, (steps - finished) *
                                                  (result.times.count() > 0 ? meanOf(result.firstTimesMs) : 0.0))) {
            steps = std::max(static_cast<std::uint32_t>(crowd.stepCount()), kLeadInSteps + 1);
        }
        while (!queue.isFull() && crowd.stepCount() < steps) {
            queue.submit({});
        }
        if (const StepQueue::Result step = queue.finish(); finished >= kLeadInSteps) {
            result.addTime(step.ms);
            for (std::size_t pass = 0; pass < passMs.size(); ++pass) {
                passMs[pass].add(step.passMs[pass]);
            }
        }
        allowance.progress(isFirst ? static_cast<double>(finished) / steps : 1.0);
    }
}

} // namespace

SceneResult timeSimulation(gpu::Device& device, const BenchmarkScene& scene, const Allowance& allowance) {
    const content::WorldRequest& request = scene.drawing.world;
    content::World world = content::loadCachedWorld(request);
    content::castCrowd(world, content::loadFootprints(world));
    checkSimulationMemory(device.adapter(), scene.drawing.device, request, world, 1);

    SceneResult result{.lapLength = scene.timedCount, .agents = content::agentsIn(world.groups)};
    PassTimes passMs;
    for (std::chrono::duration<double, std::milli> lap{};
         result.times.count() == 0 || (result.hasWholeLap() && allowance.hasRoomFor(lap.count()));) {
        const auto start = Allowance::Clock::now();
        crowd::Crowd crowd(device, world, request.seed);
        runLap(device, crowd, allowance, result, passMs);
        if (result.lapMs.size() == 1) {
            result.checksum = cache::hashBytes(0, gpu::bytesOf(gpu::download<shared::Agent>(device, crowd.agents())));
        }
        lap = Allowance::Clock::now() - start;
    }
    Summary& summary = result.summary;
    summary.text("scene", request.scene).count("agents", result.agents).count("steps", result.times.count());
    summary.statistics("step_ms", result.times.statistics());
    for (std::size_t pass = 0; pass < passMs.size(); ++pass) {
        summary.statistics(passHeading(crowd::kPassNames[pass]), passMs[pass].statistics());
    }
    return result;
}

} // namespace froblins::app
