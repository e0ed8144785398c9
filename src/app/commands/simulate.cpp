#include "app/commands/simulate.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>

#include "app/commands/interrupt.hpp"
#include "app/commands/step_queue.hpp"
#include "app/demo/capacity.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "app/recording/summary.hpp"
#include "content/cast.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"
#include "crowd/crowd.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {
namespace {

constexpr double kStepsPerSecond = 30.0;
constexpr std::uint64_t kStepsOfAnEndlessWorld = 900;
constexpr std::uint64_t kMostStepsToEmptyAWorld = 108'000;
constexpr std::uint64_t kStepsInFlight = 3;

bool canEmpty(const content::World& world) {
    return std::ranges::all_of(world.groups, [](const content::Group& group) {
        return group.count == 0 || (!group.goal.empty() && group.back.empty() && group.speed > 0.0F);
    });
}

std::string rowsOf(std::uint64_t step, std::vector<shared::Agent> agents) {
    std::erase_if(agents, shared::agentIsGone);
    std::ranges::sort(agents, {}, &shared::Agent::id);
    const std::string moment = fmt::format("{},{:.4f}", step, static_cast<double>(step) / kStepsPerSecond);
    std::string rows;
    for (const shared::Agent& agent : agents) {
        // The shortest digits that give the same float back, so that equal files mean equal bits.
        fmt::format_to(std::back_inserter(rows), FMT_COMPILE("{},{},{},{},{},{},{}\n"), moment, agent.id,
                       agent.position.x, agent.position.y, agent.velocity.x, agent.velocity.y,
                       crowd::kStateNames[crowd::stateOf(agent)]);
    }
    return rows;
}

struct Timings {
    Series stepMs;
    std::array<Series, crowd::kPassNames.size()> passMs;
};

void takeSteps(const SimulateOptions& options, const content::World& world, gpu::Device& device, crowd::Crowd& crowd,
               Timings& timings, std::optional<OutputFile>& trajectories) {
    const bool empties = canEmpty(world);
    const std::uint64_t steps = options.steps.value_or(empties ? kMostStepsToEmptyAWorld : kStepsOfAnEndlessWorld);
    const auto everyoneHasLeft = [&] {
        const std::uint32_t done = crowd.statistics().arrived + (options.steps ? 0 : crowd.statistics().unreachable);
        return empties && done == crowd.agentCount();
    };
    const auto writeRows = [&](std::vector<shared::Agent> agents) {
        const std::string rows = rowsOf(timings.stepMs.count(), std::move(agents));
        writeOrDrop(trajectories, [&](OutputFile& file) { file.write(rows); });
    };
    std::uint64_t depth = kStepsInFlight;
    if (trajectories) {
        writeRows(gpu::download<shared::Agent>(device, crowd.agents()));
        while (depth > 1 && peakSimulationBytes(world, depth) > availableMemory(device.adapter(), options.device)) {
            --depth;
        }
    }

    // Steps still in flight when everyone has left are dropped. After an interruption or a failure to submit, they
    // are finished, so that the files hold every step that was taken.
    StepQueue queue(device, crowd, depth);
    FirstFailure failure;
    bool canSubmit = true;
    while (!everyoneHasLeft()) {
        while (canSubmit && !queue.isFull() && crowd.stepCount() < steps && !interrupted() && !everyReaderHasLeft()) {
            const bool hasRows = trajectories && (crowd.stepCount() + 1) % options.every == 0;
            canSubmit = failure.attempt([&] { queue.submit({.statistics = empties, .agents = hasRows}); });
        }
        if (queue.isEmpty()) {
            break;
        }
        StepQueue::Result step = queue.finish();
        timings.stepMs.add(step.ms);
        for (std::size_t pass = 0; pass < step.passMs.size(); ++pass) {
            timings.passMs[pass].add(step.passMs[pass]);
        }
        if (step.agents) {
            writeRows(std::move(*step.agents));
            writeOrDrop(trajectories, [](OutputFile& file) { file.flush(); });
        }
    }
    failure.rethrow();
    if (!empties) {
        gpu::runNow(device, [&](gpu::Commands& commands) { crowd.requestStatistics(commands); });
    }
}

void addCensus(Summary& summary, const crowd::Statistics& counted) {
    Summary states;
    for (std::size_t state = 0; state < crowd::kStateNames.size(); ++state) {
        states.count(crowd::kStateNames[state], counted.agentsInState[state]);
    }
    summary.count("arrived", counted.arrived)
        .count("unreachable", counted.unreachable)
        .count("gold_mined", counted.goldMined)
        .count("gold_carried", counted.goldCarried)
        .count("gold_delivered", counted.goldDelivered)
        .object("states", states);
}

/// It asks nothing of the device, which may be lost by now. A census older than the last step is left out.
Summary summarise(const SimulateOptions& options, const gpu::Device& device, const crowd::Crowd& crowd,
                  const Timings& timings) {
    Summary summary = Summary::forDevice(device.adapter());
    summary.object("settings", Summary().text("scene", options.world.scene).count("seed", options.world.seed))
        .count("steps", timings.stepMs.count())
        .count("agents", crowd.agentCount());
    if (crowd.statistics().step == timings.stepMs.count()) {
        addCensus(summary, crowd.statistics());
    }
    summary.count("gpu_memory_bytes", device.memoryInUse()).statistics("step_ms", timings.stepMs.statistics());
    for (std::size_t pass = 0; pass < crowd::kPassNames.size(); ++pass) {
        summary.statistics(fmt::format("gpu_{}_ms", crowd::kPassNames[pass]), timings.passMs[pass].statistics());
    }
    return summary;
}

void report(const crowd::Crowd& crowd, const Timings& timings) {
    const crowd::Statistics& counted = crowd.statistics();
    printResult("{} steps ({:.1f} s) at {:.2f} ms each: {} agents, {} arrived, {} unreachable", timings.stepMs.count(),
                static_cast<double>(timings.stepMs.count()) / kStepsPerSecond, timings.stepMs.statistics().mean,
                crowd.agentCount(), counted.arrived, counted.unreachable);
    if (counted.goldMined > 0) {
        printResult("; gold: {} mined, {} carried, {} delivered", counted.goldMined, counted.goldCarried,
                    counted.goldDelivered);
    }
    printResult("\n");
}

} // namespace

void runSimulate(const SimulateOptions& options) {
    catchInterrupts();
    if (options.every == 0) {
        throw InputError("--every must be 1 or more");
    }
    content::World world = content::loadCachedWorld(options.world);
    content::castCrowd(world, content::loadFootprints(world));
    std::optional<OutputFile> trajectories;
    std::optional<OutputFile> summary;
    openIfNamed(trajectories, options.trajectories);
    openIfNamed(summary, options.summary);
    if (trajectories) {
        trajectories->write("step,time_s,id,x,y,vx,vy,state\n");
    }
    gpu::Device device(options.device);
    checkSimulationMemory(device.adapter(), options.device, options.world, world, trajectories ? 1 : 0);
    crowd::Crowd crowd(device, world, options.world.seed);

    Timings timings;
    FirstFailure failure;
    failure.attempt([&] { takeSteps(options, world, device, crowd, timings, trajectories); });
    if (timings.stepMs.count() == 0) {
        failure.rethrow();
    }
    if (trajectories) {
        failure.attempt([&] { trajectories->commit(); });
    }
    if (summary) {
        failure.attempt([&] {
            summary->write(summarise(options, device, crowd, timings).json());
            summary->commit();
        });
    }
    failure.rethrow();
    if (!everyReaderHasLeft()) {
        report(crowd, timings);
    }
}

} // namespace froblins::app
