#pragma once

#include "app/camera/director.hpp"
#include "app/recording/summary.hpp"

namespace froblins::app {

/// How far one frame moves the simulation.
struct Advance {
    std::uint32_t steps = 1;
    float fraction = 1.0F; ///< Where the frame lies between the last two steps
};

/// Builds the world that the options ask for. Throws InputError, before any long work where it can, for an unknown
/// camera or a crowd that the device cannot hold.
content::World loadWorldFor(const gpu::Adapter& adapter, const ShotOptions& options);

struct Content {
    content::World world;
    content::Character character; ///< The scene's, unless the options name another
};

/// Reads every input of a run, and logs what this device will have to draw another way.
Content loadContent(const gpu::Adapter& adapter, const ShotOptions& options);

/// A world, its crowd and the camera on it: everything that a frame shows, but not how it is drawn.
/// It must outlive the commands that it has recorded.
class Stage {
public:
    Stage(gpu::Device& device, content::World world, const content::Character& character, const ShotOptions& options);

    /// Steps the crowd and moves the camera. Returns the frame to draw, with default settings.
    render::Frame advance(gpu::Commands& commands, Advance by, uvec2 size);

    /// Gives a frame its settings, and paints the ground overlay that their view needs.
    void dress(gpu::Commands& commands, render::Frame& frame, const render::Settings& settings);

    /// Waits for the device.
    void addPlace(const content::Place& place);

    const content::World& world() const { return world_; }
    crowd::Crowd& crowd() { return crowd_; }
    Director& director() { return director_; }

    bool split;                  ///< Tessellation is off in the left half
    std::uint32_t fieldGoal = 0; ///< The goal that the field view shows

private:
    content::World world_;
    crowd::Crowd crowd_;
    Director director_;
    std::optional<render::PoseOverride> pose_;
    std::uint64_t nextCensusStep_ = 0;
};

/// What a run's latest frame showed.
struct Shown {
    uvec2 size{};
    std::uint32_t agents = 0;
    std::string camera;
    std::uint64_t memoryBytes = 0; ///< On the device
};

/// The start of a drawing command's summary: the program, the device, and what was drawn.
Summary describeShot(const gpu::Device& device, const ShotOptions& options, const Shown& shown);

Summary describeSettings(const Settings& settings);

} // namespace froblins::app
