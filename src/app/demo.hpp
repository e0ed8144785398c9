#pragma once

#include <memory>

#include "app/frame_queue.hpp"
#include "app/stage.hpp"
#include "render/renderer.hpp"

namespace froblins::app {

/// The running demo, with or without a window: a stage, its renderer and the frames in flight.
class Demo {
public:
    /// `finished` gets each frame's measurements, in order, a frame or two late.
    Demo(gpu::Device& device, Content content, ShotOptions options, std::function<void(const FrameRecord&)> finished);

    /// Begins a frame and records it into picture(). The caller adds what it likes, then calls frames().submit().
    gpu::Commands& record(Advance by, uvec2 size);
    const gpu::Image& picture() const { return renderer_->output(); }

    /// These wait for the device. resizeCrowd() starts the crowd's day afresh, and keeps the user's edits and camera
    /// unless the world has to change size. If the crowd cannot fit, it changes nothing and returns the reason.
    void addPlace(const content::Place& place);
    std::optional<std::string> resizeCrowd(std::uint32_t agents);

    gpu::Device& device() { return device_; }
    const ShotOptions& options() const { return options_; }
    const Shown& shown() const { return shown_; }
    Stage& stage() { return *stage_; }
    FrameQueue& frames() { return frames_; }

    render::Quality quality; ///< The preset that `settings` started from
    Settings settings;

private:
    void buildRenderer();

    /// Throws InputError, with the old stage intact, if the crowd cannot fit. Either way it may drop the renderer.
    void replaceStage(std::uint32_t agents);

    gpu::Device& device_;
    ShotOptions options_;
    content::Character character_;
    std::vector<content::Place> addedPlaces_;
    Shown shown_;
    std::unique_ptr<Stage> stage_;
    std::unique_ptr<render::Renderer> renderer_;
    FrameQueue frames_; ///< Last, so that it waits for the GPU before the rest is destroyed
};

} // namespace froblins::app
