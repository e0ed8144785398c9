#pragma once

#include <chrono>
#include <deque>
#include <optional>
#include <vector>

#include "crowd/crowd.hpp"
#include "gpu/commands.hpp"

namespace froblins::app {

/// Simulation steps in flight: the GPU runs the next ones while the CPU handles the results of one.
/// The crowd may therefore be ahead of the results. Steps that are never finished leave no trace in its statistics.
class StepQueue {
public:
    /// Enough to keep a GPU busy while the CPU records.
    static constexpr std::size_t kUsualDepth = 3;

    /// What to read back after a step.
    struct Readbacks {
        bool statistics = false; ///< Crowd::statistics() has them once the step is finished
        bool agents = false;
    };
    struct Result {
        std::optional<std::vector<shared::Agent>> agents;
        std::array<double, crowd::kPassNames.size()> passMs{};
        /// The wall time that the step added to the run, without its read-backs or the caller's work between steps.
        /// It is never less than the time of its passes, which may have run during that work.
        double ms = 0.0;
    };

    /// The crowd must outlive the queue.
    StepQueue(gpu::Device& device, crowd::Crowd& crowd, std::size_t depth);

    bool isFull() const { return submitted_ - finished_ == slots_.size(); }
    bool isEmpty() const { return submitted_ == finished_; }

    /// The queue must not be full.
    void submit(Readbacks readbacks);
    /// Waits for the oldest step. The queue must not be empty.
    Result finish();

private:
    using Clock = std::chrono::steady_clock;

    struct Slot {
        explicit Slot(gpu::Device& device) : commands(device) {}

        Result result;
        gpu::Commands commands;
    };

    crowd::Crowd& crowd_;
    std::deque<Slot> slots_;
    std::uint64_t submitted_ = 0;
    std::uint64_t finished_ = 0;
    std::chrono::duration<double, std::milli> busy_{}; ///< In submit() and finish(), since the last step finished
};

} // namespace froblins::app
