#include "app/demo/frame_queue.hpp"

namespace froblins::app {

FrameQueue::FrameQueue(gpu::Device& device, std::function<void(const FrameRecord&)> finished)
    : slots_{Slot(device), Slot(device)}, onFinished_(std::move(finished)) {}

FrameQueue::Slot& FrameQueue::begin() {
    throttle();
    Slot& slot = slots_[submitted_ % slots_.size()];
    slot.record = {.number = drawn_, .cpuStartMs = nowMs()};
    slot.presented = false;
    slot.isDrawn = true;
    slot.commands.begin();
    return slot;
}

gpu::Commands& FrameQueue::beginSkipped() {
    Slot& slot = begin();
    slot.isDrawn = false;
    return slot.commands;
}

void FrameQueue::submit() {
    Slot& slot = slots_[submitted_ % slots_.size()];
    slot.commands.submit();
    slot.record.cpuMs = nowMs() - slot.record.cpuStartMs;
    ++submitted_;
    drawn_ += slot.isDrawn ? 1 : 0;
}

void FrameQueue::submitPresentCopy(const gpu::Image& picture, const gpu::Image& swapchainImage, VkSemaphore acquired,
                                   VkSemaphore copied) {
    Slot& slot = slots_[(submitted_ - 1) % slots_.size()];
    const double startMs = nowMs();
    gpu::Commands& commands = slot.presentCopy;
    commands.begin();
    commands.beginPass(kPresentPass);
    commands.blit(picture, swapchainImage, VK_FILTER_NEAREST);
    commands.transition(swapchainImage, gpu::kPresent);
    commands.submit(acquired, copied);
    slot.presented = true;
    slot.record.cpuMs += nowMs() - startMs;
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

double FrameQueue::nowMs() const {
    return std::chrono::duration<double, std::milli>(Clock::now() - origin_).count();
}

void FrameQueue::finishOldest() {
    Slot& slot = slots_[finished_++ % slots_.size()];
    slot.commands.wait();
    slot.record.passes = slot.commands.passTimes();
    if (slot.presented) {
        slot.presentCopy.wait();
        // The wait for the swapchain image is not GPU work, so the copy is placed straight after the last pass.
        for (const gpu::PassTime& pass : slot.presentCopy.passTimes()) {
            slot.record.passes.push_back({pass.name, slot.record.gpuMs(), pass.ms});
        }
    }
    slot.record.startMs = std::exchange(lastFinishMs_, nowMs());
    slot.record.frameMs = lastFinishMs_ - slot.record.startMs;
    if (slot.isDrawn) {
        onFinished_(slot.record);
    }
}

} // namespace froblins::app
