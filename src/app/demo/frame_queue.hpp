#pragma once

#include <array>
#include <chrono>
#include <functional>

#include "app/recording/frame_record.hpp"
#include "gpu/commands.hpp"

namespace froblins::app {

/// Frames in flight: the CPU records one while the GPU runs the one before, and neither waits on a measurement.
class FrameQueue {
public:
    struct Slot {
        explicit Slot(gpu::Device& device) : commands(device), presentCopy(device) {}

        gpu::Commands commands;
        gpu::Commands presentCopy;
        bool presented = false;
        bool isDrawn = true;
        FrameRecord record; ///< The queue fills in the number and the times
    };

    /// `finished` gets each frame, in order, once the GPU has run it.
    FrameQueue(gpu::Device& device, std::function<void(const FrameRecord&)> finished);

    Slot& begin();
    /// For a frame that is stepped but not drawn. It is neither counted nor reported, but its read-backs come back as
    /// late as a drawn frame's, so the cameras move as they would have.
    gpu::Commands& beginSkipped();
    void submit();
    /// Ends the frame just submitted by copying its picture to a swapchain image. The copy is a submission of its
    /// own, so that nothing else of the frame waits for `acquired`. It signals `copied`.
    void submitPresentCopy(const gpu::Image& picture, const gpu::Image& swapchainImage, VkSemaphore acquired,
                           VkSemaphore copied);

    /// Waits until only the latest frame is in flight. begin() does this too; a window does it before it reads input.
    void throttle();
    /// Waits for every frame.
    void drain();

    /// Keeps a pause, such as a minimised window, out of the next frame's measured time.
    void skipIdleTime() { lastFinishMs_ = nowMs(); }

    std::uint64_t drawnCount() const { return drawn_; }

private:
    using Clock = std::chrono::steady_clock;

    double nowMs() const;
    void finishOldest();

    std::array<Slot, 2> slots_;
    std::function<void(const FrameRecord&)> onFinished_;
    std::uint64_t drawn_ = 0; ///< Of those submitted
    std::uint64_t submitted_ = 0;
    std::uint64_t finished_ = 0;
    Clock::time_point origin_ = Clock::now();
    double lastFinishMs_ = 0.0;
};

} // namespace froblins::app
