#include "app/demo/step_queue.hpp"

#include <algorithm>
#include <numeric>

namespace froblins::app {

StepQueue::StepQueue(gpu::Device& device, crowd::Crowd& crowd, std::size_t depth) : crowd_(crowd) {
    while (slots_.size() < depth) {
        slots_.emplace_back(device);
    }
}

void StepQueue::submit(Readbacks readbacks) {
    const Clock::time_point start = Clock::now();
    Slot& slot = slots_[submitted_ % slots_.size()];
    gpu::Commands& commands = slot.commands;
    commands.begin();
    crowd_.step(commands);
    if (readbacks.statistics || readbacks.agents) {
        commands.beginPass("readback"); // keeps them out of the time of the step's last pass
    }
    if (readbacks.statistics) {
        crowd_.requestStatistics(commands);
    }
    if (readbacks.agents) {
        commands.read(crowd_.agents(), [&agents = slot.result.agents](std::span<const std::byte> bytes) {
            agents.emplace(bytes.size() / sizeof(shared::Agent));
            std::memcpy(agents->data(), bytes.data(), agents->size() * sizeof(shared::Agent));
        });
    }
    commands.submit();
    ++submitted_;
    busy_ += Clock::now() - start;
}

StepQueue::Result StepQueue::finish() {
    const Clock::time_point start = Clock::now();
    Slot& slot = slots_[finished_++ % slots_.size()];
    slot.commands.wait();
    busy_ += Clock::now() - start;

    Result result = std::exchange(slot.result, {});
    double readbackMs = 0.0;
    for (const gpu::PassTime& pass : slot.commands.passTimes()) {
        const auto* const name = std::ranges::find(crowd::kPassNames, pass.name);
        (name == crowd::kPassNames.end() ? readbackMs : result.passMs[name - crowd::kPassNames.begin()]) += pass.ms;
    }
    result.ms = std::max(std::exchange(busy_, {}).count() - readbackMs,
                         std::accumulate(result.passMs.begin(), result.passMs.end(), 0.0));
    return result;
}

} // namespace froblins::app
