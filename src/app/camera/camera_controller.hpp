#pragma once

#include <string>
#include <vector>

#include "app/camera/agent_tracker.hpp"
#include "app/camera/dolly.hpp"
#include "app/camera/portrait.hpp"
#include "app/options/drawing_options.hpp"
#include "content/cast.hpp"

namespace froblins::app {

/// The named cameras in the order of the digit keys: portrait, crowd, ridge, overview, tour, then the scene's own
/// cameras and its paths.
std::vector<std::string> cameraNames(const content::World& world);

/// The name that --camera stands for, or a free camera as it was given. Throws InputError if it is neither.
std::string resolveCamera(const content::World& world, std::string_view text);

/// The view of a camera that stands still: a named one, or a free one. Throws InputError for any other.
content::Viewpoint stillViewpoint(const content::World& world, std::string_view text);

/// How long a path or the tour takes to run once; nothing for another camera.
std::optional<double> cameraSeconds(const content::World& world, const std::string& name);

/// Decides where each frame is seen from: a named camera, the tour, a path, a followed agent, or a free flight.
class CameraController {
public:
    /// All that it is given must outlive it.
    CameraController(gpu::Device& device, const content::World& world, std::span<const content::Character> characters,
                     crowd::AgentSource& crowd, const DrawingOptions& options);

    /// Takes a result of resolveCamera(). Choosing the portrait's subject waits for the device, as follow() does.
    void select(const std::string& camera);
    void hold(const content::Viewpoint& view);
    /// Follows the agent nearest to a point of the ground. False if everyone has left.
    bool follow(vec2 ground);

    /// Turns by a heading and a pitch: round the subject if there is one, else on the spot.
    void look(vec2 radians);
    /// Flies right, up and forward for this many seconds each, faster high above the ground.
    void fly(vec3 seconds);
    /// Closes in on a followed agent, or flies forward.
    void zoom(float notches);

    /// `seconds` is the simulated time that the frame shows.
    void update(gpu::Commands& commands, double seconds, float aspect);

    const content::Viewpoint& view() const { return view_; }
    /// A camera's name, "follow" or "free".
    const std::string& name() const { return name_; }
    std::uint32_t subject() const { return tracker_.id(); }

    struct Followed {
        const shared::Agent& agent;
        vec3 feet;
        float height; ///< Metres
        std::span<const vec2> route;
    };
    /// Only after follow(), until the user flies or picks a camera.
    std::optional<Followed> followed() const;

    bool framesFace = false; ///< The portrait closes in on the top of its subject

private:
    enum class Mode { Still, Opening, Tour, Path, Portrait, Follow };

    std::vector<shared::Agent> agentsNear(vec2 ground, std::size_t count) const;
    void startPortrait();
    const content::Character& subjectCharacter() const { return characters_[cast_.memberOf(subject()).character]; }
    float subjectScale() const;
    vec3 subjectFeet() const;
    content::Viewpoint followView() const;
    void keepAboveGround();

    gpu::Device& device_;
    const content::World& world_;
    crowd::AgentSource& crowd_;
    std::span<const content::Character> characters_;
    content::Cast cast_;
    Portrait portrait_;

    Mode mode_ = Mode::Still;
    std::string name_;
    content::Viewpoint view_;
    AgentTracker tracker_;
    std::optional<Dolly> dolly_;
    double seconds_ = 0.0;
    double selectedSeconds_ = 0.0; ///< When the tour or the path began
    std::vector<vec2> route_;
    float turnDegrees_;
    vec2 followAngles_{};
    float followMetres_ = 0.0F;
};

} // namespace froblins::app
