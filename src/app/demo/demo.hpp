#pragma once

#include <memory>

#include "app/demo/frame_queue.hpp"
#include "app/demo/live_scene.hpp"
#include "render/renderer.hpp"

namespace froblins::app {

/// The running demo, with or without a window: a scene, its renderer and the frames in flight.
class Demo {
public:
    /// `finished` gets each frame's measurements, in order, a frame or two late.
    Demo(gpu::Device& device, Content content, DrawingOptions options,
         std::function<void(const FrameRecord&)> finished);

    /// Begins a frame and records it into picture(). The caller adds what it likes, then calls frames().submit().
    gpu::Commands& record(FrameSteps by, uvec2 size);
    const gpu::Image& picture() const { return renderer_->output(); }

    /// These wait for the device. resizeCrowd() restarts the simulation, and keeps the user's edits and camera
    /// unless the world has to change size. If the crowd cannot fit, it changes nothing and returns the reason.
    void addPlace(const content::Place& place);
    std::optional<std::string> resizeCrowd(std::uint32_t agents);

    gpu::Device& device() { return device_; }
    const DrawingOptions& options() const { return options_; }
    const FrameDescription& lastFrame() const { return lastFrame_; }
    LiveScene& scene() { return *scene_; }
    FrameQueue& frames() { return frames_; }

    render::Quality quality; ///< The preset that `settings` started from
    Settings settings;

private:
    void buildRenderer();

    /// Throws InputError, with the old scene intact, if the crowd cannot fit. Either way it may destroy the renderer.
    void replaceScene(std::uint32_t agents);

    gpu::Device& device_;
    DrawingOptions options_;
    content::SceneModels models_;
    std::vector<content::Place> addedPlaces_;
    FrameDescription lastFrame_;
    std::unique_ptr<LiveScene> scene_;
    std::unique_ptr<render::Renderer> renderer_;
    FrameQueue frames_; ///< Last, so that it waits for the GPU before the rest is destroyed
};

} // namespace froblins::app
