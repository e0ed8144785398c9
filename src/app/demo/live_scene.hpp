#pragma once

#include "app/camera/camera_controller.hpp"
#include "app/recording/summary.hpp"
#include "content/cast.hpp"
#include "crowd/crowd.hpp"
#include "crowd/replay/replay.hpp"

namespace froblins::app {

/// How far one frame moves the simulation.
struct FrameSteps {
    std::uint32_t steps = 1;
    float fraction = 1.0F; ///< Where the frame lies between the last two steps
};

/// Builds the world that the options ask for, with its crowd not yet cast. Throws InputError, before any long work
/// where it can, for an unknown camera or a size past the device's limits. For its memory, see checkDrawingMemory().
content::World loadWorldFor(const gpu::Adapter& adapter, const DrawingOptions& options);

struct Content {
    content::World world;
    content::SceneModels models;
};

/// Reads every input of a run, and logs what this device will have to draw another way.
Content loadContent(const gpu::Adapter& adapter, const DrawingOptions& options);

/// A world, its crowd and the camera on it: everything that a frame shows, but not how it is drawn.
/// It must outlive the commands that it has recorded.
class LiveScene {
public:
    LiveScene(gpu::Device& device, content::World world, const content::SceneModels& models,
              const DrawingOptions& options);

    /// Steps the crowd and moves the camera. Returns the frame to draw, with default settings.
    render::Frame advance(gpu::Commands& commands, FrameSteps by, uvec2 size);
    /// The same as things stand, with no effect on any later frame.
    render::Frame still(float stepFraction = 1.0F);

    /// Puts the settings into a frame, and draws the ground overlay if their debug view needs one.
    void applySettings(gpu::Commands& commands, render::Frame& frame, const render::Settings& settings);

    /// These wait for the device. Not for a replay.
    content::PlaceUndo addPlace(const content::Place& place);
    void removePlace(const content::PlaceUndo& undo);

    const content::World& world() const { return world_; }
    crowd::AgentSource& crowd() { return *crowd_; }
    /// The crowd is one of these two, and the other is null.
    crowd::Crowd* simulation() { return dynamic_cast<crowd::Crowd*>(crowd_.get()); }
    crowd::Replay* replay() { return dynamic_cast<crowd::Replay*>(crowd_.get()); }
    std::uint64_t goldDelivered() { return simulation() != nullptr ? simulation()->statistics().goldDelivered : 0; }
    CameraController& camera() { return camera_; }

    bool split;                                     ///< Tessellation is off in the left half
    std::uint32_t fieldGoal = 0;                    ///< The goal that the field view shows
    std::optional<content::Viewpoint> frozenCamera; ///< The view that culling is frozen on

private:
    double secondsAt(float stepFraction) const;

    content::World world_;
    std::unique_ptr<crowd::AgentSource> crowd_;
    CameraController camera_;
    std::optional<render::PoseOverride> pose_;
    std::uint64_t nextCensusStep_ = 0;
};

/// What a run's latest frame showed.
struct FrameDescription {
    uvec2 size{};
    std::uint32_t agents = 0;
    std::string camera;
    std::uint64_t memoryBytes = 0; ///< On the device
};

/// The start of the summary of a command that draws: the program, the device, and what was drawn.
Summary describeDrawing(const gpu::Device& device, const DrawingOptions& options, const FrameDescription& frame);

Summary describeSettings(const Settings& settings);

} // namespace froblins::app
