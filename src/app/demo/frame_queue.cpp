#include "app/demo/frame_queue.hpp"

namespace froblins::app {

FrameQueue::FrameQueue(gpu::Device& device, std::function<void(const FrameRecord&)> finished)
    : slots_{Slot(device), Slot(device)}, onFinished_(std::move(finished)) {}

FrameQueue::Slot& FrameQueue::begin() {
    throttle();
    Slot& slot = slots_[submitted_ % slots_.size()];
    slot.record = {.number = submitted_, .cpuStartMs = nowMs()};
    slot.commands.begin();
    return slot;
}

void FrameQueue::submit(VkSemaphore waitFor, VkSemaphore signal) {
    Slot& slot = slots_[submitted_ % slots_.size()];
    slot.commands.submit(waitFor, signal);
    slot.record.cpuMs = nowMs() - slot.record.cpuStartMs;
    ++submitted_;
}

void FrameQueue::throttle() {
    while (submitted_ - finished_ >= slots_.size()) {
        finishOldest();
    }
}

void FrameQueue::drain() {
    while (finished_ < submitted_) {
        finishOldest();
    }
}

void FrameQueue::skipIdleTime() {
    drain();
    lastFinishMs_ = nowMs();
}

double FrameQueue::nowMs() const {
    return std::chrono::duration<double, std::milli>(Clock::now() - origin_).count();
}

void FrameQueue::finishOldest() {
    Slot& slot = slots_[finished_++ % slots_.size()];
    slot.commands.wait();
    slot.record.passes = slot.commands.passTimes();
    slot.record.startMs = std::exchange(lastFinishMs_, nowMs());
    slot.record.frameMs = lastFinishMs_ - slot.record.startMs;
    onFinished_(slot.record);
}

} // namespace froblins::app
