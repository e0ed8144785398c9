#pragma once

#include <memory>

#include "app/demo/edit_history.hpp"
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
    const gpu::Image& picture() const { return *picture_; }
    /// Steps the crowd and the camera as one frame would, but draws nothing.
    void skipFrame(uvec2 size);
    /// Draws a frame that nobody sees or measures, so that the driver compiles the shaders now. With no steps, it has
    /// no effect on later frames.
    render::FrameCounts rehearse(std::uint32_t steps, uvec2 size);

    /// Edits of a simulation. See EditHistory.
    void addPlace(std::string_view name, const content::Place& place);
    void setHazards(std::string_view name, std::vector<content::Hazard> hazards, bool continues = false);
    /// Returns the name of the edit, or nothing if there is none.
    std::optional<std::string_view> undo();
    std::span<const EditHistory::Edit> edits() const { return edits_.edits(); }

    /// Restarts the simulation, and keeps the user's edits and camera unless the world has to change size. If the
    /// crowd cannot fit, it changes nothing and returns the reason. Waits for the device.
    std::optional<std::string> resizeCrowd(std::uint32_t agents);

    /// The start of a recording's summary: the device, the scene and the settings. It asks nothing of the device.
    Summary describe() const;

    gpu::Device& device() { return device_; }
    const DrawingOptions& options() const { return options_; }
    LiveScene& scene() { return *scene_; }
    FrameQueue& frames() { return frames_; }

    render::Quality quality; ///< The preset that `settings` started from
    Settings settings;

private:
    void buildRenderer();
    void draw(gpu::Commands& commands, render::Frame frame, uvec2 size);
    uvec2 sceneSize(uvec2 size) const;

    /// Throws InputError, with the old scene intact, if the crowd cannot fit. Either way it may destroy the renderer.
    void replaceScene(std::uint32_t agents);

    gpu::Device& device_;
    DrawingOptions options_;
    content::SceneModels models_;
    EditHistory edits_;
    FrameDescription lastFrame_;
    std::unique_ptr<LiveScene> scene_;
    std::unique_ptr<render::Renderer> renderer_;
    render::ScaledPicture downsampled_;
    const gpu::Image* picture_ = nullptr;
    FrameQueue frames_; ///< Last, so that it waits for the GPU before the rest is destroyed
};

} // namespace froblins::app
