#include "app/commands/simulate.hpp"

#include <algorithm>
#include <chrono>

#include "app/commands/interrupt.hpp"
#include "app/commands/stuck_report.hpp"
#include "app/demo/capacity.hpp"
#include "app/demo/step_queue.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "app/recording/summary.hpp"
#include "app/recording/trajectory_text.hpp"
#include "content/cast.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"
#include "crowd/crowd.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {
namespace {

constexpr std::uint64_t kStepsOfAnEndlessWorld = 900;
constexpr std::uint64_t kMostStepsToEmptyAWorld = 108'000;
constexpr std::chrono::milliseconds kShortRun{3000}; // shows no progress
constexpr std::chrono::milliseconds kProgressInterval{250};

bool canEmpty(const content::World& world) {
    return std::ranges::all_of(world.groups,
                               [](const content::Group& group) { return group.count == 0 || content::leaves(group); });
}

bool anyoneLeaves(const content::World& world) {
    return std::ranges::any_of(world.groups, content::leaves);
}

double secondsOf(std::uint64_t steps) {
    return static_cast<double>(steps) / shared::kStepsPerSecond;
}

struct Timings {
    Series stepMs;
    std::array<Series, crowd::kPassNames.size()> passMs;
};

/// Takes the steps of a run, and writes its trajectories.
class Simulation {
public:
    Simulation(const SimulateOptions& options, const content::World& world, gpu::Device& device,
               std::optional<OutputFile>& trajectories)
        : options_(options), world_(world), device_(device), crowd_(device, world, options.world.seed),
          trajectories_(trajectories), text_(options.trajectories, world, options.every), watch_(world),
          watches_(anyoneLeaves(world)), empties_(canEmpty(world)),
          lastStep_(options.steps.value_or(empties_ ? kMostStepsToEmptyAWorld + watch_.lastEntryStep()
                                                    : kStepsOfAnEndlessWorld)) {}

    void run() {
        if (trajectories_) {
            trajectories_->write(text_.header());
            writeRows(gpu::download<shared::Agent>(device_, crowd_.agents()));
        }
        // Steps still in flight when the run is over are dropped. After an interruption or a failure to submit, they
        // are finished, so that the files hold every step that was taken.
        StepQueue queue(device_, crowd_, affordableDepth());
        FirstFailure failure;
        bool canSubmit = true;
        while (!isOver()) {
            while (canSubmit && !queue.isFull() && crowd_.stepCount() < lastStep_ && !interrupted() &&
                   !everyReaderHasLeft()) {
                const std::uint64_t step = crowd_.stepCount() + 1;
                canSubmit = failure.attempt(
                    [&] { queue.submit({.statistics = empties_, .agents = hasRows(step) || isWatched(step)}); });
            }
            if (queue.isEmpty()) {
                break;
            }
            take(queue.finish());
            showProgress();
        }
        if (showsProgress_) {
            log::progress("simulating", 1, 1);
        }
        failure.rethrow();
        if (!empties_) {
            gpu::runNow(device_, [&](gpu::Commands& commands) { crowd_.requestStatistics(commands); });
        }
        warnOfThoseLeftBehind();
    }

    const crowd::Crowd& crowd() const { return crowd_; }
    const Timings& timings() const { return timings_; }
    const std::vector<shared::Agent>& stuck() const { return watch_.stuck(); }
    std::uint64_t steps() const { return timings_.stepMs.count(); }

private:
    using Clock = std::chrono::steady_clock;

    bool hasRows(std::uint64_t step) const { return trajectories_ && step % options_.every == 0; }
    bool isWatched(std::uint64_t step) const {
        return watches_ && step % crowd::ProgressWatch::kStepsBetweenLooks == 0;
    }

    /// A run with --steps lasts until everyone has left, whether or not they can.
    bool isOver() const {
        const crowd::Statistics& counted = crowd_.statistics();
        const bool cannotGoOn = counted.arrived + counted.unreachable == crowd_.agentCount() || !stuck().empty();
        return empties_ && (counted.arrived == crowd_.agentCount() || (cannotGoOn && !options_.steps));
    }

    std::uint64_t affordableDepth() const {
        std::uint64_t depth = StepQueue::kUsualDepth;
        while (trajectories_ && depth > 1 &&
               peakSimulationBytes(world_, depth) > availableMemory(device_.adapter(), options_.device)) {
            --depth;
        }
        return depth;
    }

    void writeRows(std::vector<shared::Agent> agents) {
        const std::string rows = text_.rows(steps(), std::move(agents));
        writeOrDrop(trajectories_, [&](OutputFile& file) { file.write(rows); });
    }

    void take(StepQueue::Result step) {
        timings_.stepMs.add(step.ms);
        for (std::size_t pass = 0; pass < step.passMs.size(); ++pass) {
            timings_.passMs[pass].add(step.passMs[pass]);
        }
        if (step.agents && isWatched(steps())) {
            watch_.look(steps(), *step.agents);
        }
        if (step.agents && hasRows(steps())) {
            writeRows(std::move(*step.agents));
            writeOrDrop(trajectories_, [](OutputFile& file) { file.flush(); });
        }
    }

    void showProgress() {
        if (Clock::now() < nextReport_) {
            return;
        }
        nextReport_ = Clock::now() + kProgressInterval;
        const std::uint32_t arrived = crowd_.statistics().arrived;
        const bool countsArrivals = empties_ && !options_.steps;
        const std::uint64_t done = countsArrivals ? arrived : steps();
        const std::uint64_t total = countsArrivals ? crowd_.agentCount() : lastStep_;
        if (done < total) {
            showsProgress_ = true;
            log::progress("simulating", done, total,
                          fmt::format(", {:.0f} s{}", secondsOf(steps()),
                                      empties_ ? fmt::format(", {} of {} arrived", arrived, crowd_.agentCount()) : ""));
        }
    }

    void warnOfThoseLeftBehind() const {
        if (!stuck().empty()) {
            warnOfStuckAgents(watch_, world_);
        } else if (empties_ && !options_.steps && !isOver() && steps() == lastStep_) {
            log::warning("{} agents were still on their way after {:.0f} s; --steps allows a longer run",
                         crowd_.agentCount() - crowd_.statistics().arrived - crowd_.statistics().unreachable,
                         secondsOf(steps()));
        }
    }

    const SimulateOptions& options_;
    const content::World& world_;
    gpu::Device& device_;
    crowd::Crowd crowd_;
    std::optional<OutputFile>& trajectories_;
    TrajectoryText text_;
    crowd::ProgressWatch watch_;
    bool watches_;
    bool empties_;
    std::uint64_t lastStep_;
    Timings timings_;
    Clock::time_point nextReport_ = Clock::now() + kShortRun;
    bool showsProgress_ = false;
};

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
Summary summarise(const SimulateOptions& options, const gpu::Device& device, const Simulation& simulation) {
    const crowd::Crowd& crowd = simulation.crowd();
    const Timings& timings = simulation.timings();
    Summary summary = Summary::forDevice(device.adapter());
    summary.object("settings", Summary().text("scene", options.world.scene).count("seed", options.world.seed))
        .count("steps", timings.stepMs.count())
        .count("agents", crowd.agentCount());
    if (crowd.statistics().step == timings.stepMs.count()) {
        addCensus(summary, crowd.statistics());
    }
    std::vector<std::uint32_t> stuck(simulation.stuck().size());
    std::ranges::transform(simulation.stuck(), stuck.begin(), &shared::Agent::id);
    summary.count("stuck", stuck.size()).counts("stuck_ids", stuck);
    summary.count("gpu_memory_bytes", device.memoryInUse()).statistics("step_ms", timings.stepMs.statistics());
    for (std::size_t pass = 0; pass < crowd::kPassNames.size(); ++pass) {
        summary.statistics(fmt::format("gpu_{}_ms", crowd::kPassNames[pass]), timings.passMs[pass].statistics());
    }
    return summary;
}

void printOutcome(const Simulation& simulation) {
    const crowd::Crowd& crowd = simulation.crowd();
    const Timings& timings = simulation.timings();
    const crowd::Statistics& counted = crowd.statistics();
    printResult("{} steps ({:.1f} s) at {:.2f} ms each: {} agents, {} arrived, {} unreachable", timings.stepMs.count(),
                secondsOf(simulation.steps()), timings.stepMs.statistics().mean, crowd.agentCount(), counted.arrived,
                counted.unreachable);
    if (!simulation.stuck().empty()) {
        printResult(", {} stuck", simulation.stuck().size());
    }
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
    gpu::Device device(options.device);
    checkSimulationMemory(device.adapter(), options.device, options.world, world,
                          trajectories || anyoneLeaves(world) ? 1 : 0);
    Simulation simulation(options, world, device, trajectories);

    FirstFailure failure;
    failure.attempt([&] { simulation.run(); });
    if (simulation.steps() == 0) {
        failure.rethrow();
    }
    if (trajectories) {
        failure.attempt([&] { trajectories->commit(); });
    }
    if (summary) {
        failure.attempt([&] {
            summary->write(summarise(options, device, simulation).json());
            summary->commit();
        });
    }
    failure.rethrow();
    if (!everyReaderHasLeft()) {
        printOutcome(simulation);
    }
}

} // namespace froblins::app
