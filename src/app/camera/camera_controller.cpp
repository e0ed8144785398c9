#include "app/camera/camera_controller.hpp"

#include <algorithm>
#include <utility>

#include "app/camera/direction.hpp"
#include "app/options/parse.hpp"
#include "content/camera_path.hpp"
#include "content/land/tour.hpp"
#include "core/text.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {
namespace {

constexpr std::size_t kPortraitCandidates = 2000;
constexpr std::size_t kPortraitBystanders = 1000; // further agents, who may block the view of a candidate
constexpr float kMaxPitch = 1.55F;
constexpr float kEyeClearanceMetres = 0.15F;
constexpr float kGroundSpeed = 4.0F; // metres a second
constexpr float kSpeedPerMetreUp = 1.0F;
constexpr float kSecondsANotch = 0.15F;
constexpr float kZoomANotch = 0.85F;
constexpr float kFaceHeight = 0.68F; // of the character's
constexpr float kFaceZoom = 0.42F;
constexpr float kFollowPitch = -0.35F;
constexpr float kFollowHeights = 4.0F; // the first distance, in the character's heights
constexpr vec2 kFollowHeightsRange{1.0F, 100.0F};

bool isFreeCamera(std::string_view text) {
    return text.find(',') != std::string_view::npos;
}

vec2 turned(vec2 angles, vec2 by) {
    return {angles.x + by.x, glm::clamp(angles.y + by.y, -kMaxPitch, kMaxPitch)};
}

} // namespace

std::vector<std::string> cameraNames(const content::World& world) {
    std::vector<std::string> names(content::kBuiltInCameras.begin(), content::kBuiltInCameras.end());
    for (const auto& [name, view] : world.cameras) {
        if (std::ranges::find(names, name) == names.end()) {
            names.push_back(name);
        }
    }
    for (const auto& [name, path] : world.paths) {
        names.push_back(name);
    }
    return names;
}

std::string resolveCamera(const content::World& world, std::string_view text) {
    if (text.empty()) {
        return world.backdrop == content::Backdrop::Studio ? "portrait" : "crowd";
    }
    const std::vector<std::string> names = cameraNames(world);
    const auto found = std::ranges::find(names, lowerCase(text), lowerCase);
    if (found != names.end()) {
        return *found;
    }
    if (!isFreeCamera(text)) {
        throw InputError("there is no camera \"{}\"; there are {}, or give X,Y,Z:X,Y,Z", text, quotedList(names));
    }
    parseViewpoint(text, world.coordinates);
    return std::string(text);
}

content::Viewpoint stillViewpoint(const content::World& world, std::string_view text) {
    const std::string name = resolveCamera(world, text);
    if (name == "portrait" || cameraSeconds(world, name)) {
        throw InputError("the camera \"{}\" moves; name one that stands still, or give X,Y,Z:X,Y,Z", name);
    }
    return world.cameras.contains(name) ? world.cameras.at(name) : parseViewpoint(name, world.coordinates);
}

std::optional<double> cameraSeconds(const content::World& world, const std::string& name) {
    if (const auto path = world.paths.find(name); path != world.paths.end()) {
        return path->second.back().seconds;
    }
    return name == "tour" ? std::optional(content::kTourSeconds) : std::nullopt;
}

CameraController::CameraController(gpu::Device& device, const content::World& world,
                                   std::span<const content::Character> characters, crowd::AgentSource& crowd,
                                   const DrawingOptions& options)
    : device_(device), world_(world), crowd_(crowd), characters_(characters), cast_(world.groups),
      portrait_(characters.front(), options.pose), turnDegrees_(options.turnDegrees) {
    select(resolveCamera(world, options.camera));
    // Another world's `crowd` may be its author's own, or have no room ahead of it.
    if (options.camera.empty() && options.world.scene == "valley") {
        dolly_.emplace(device, view_);
        mode_ = Mode::Opening;
    }
}

void CameraController::select(const std::string& camera) {
    selectedSeconds_ = seconds_;
    if (camera == "tour") {
        mode_ = Mode::Tour;
        view_ = content::tourViewpoint(world_, 0.0, crowd_.hazards());
    } else if (const auto path = world_.paths.find(camera); path != world_.paths.end()) {
        mode_ = Mode::Path;
        view_ = path->second.front().view;
    } else if (const auto named = world_.cameras.find(camera); named != world_.cameras.end()) {
        hold(named->second);
        if (camera == "portrait") {
            startPortrait();
        }
    } else {
        hold(parseViewpoint(camera, world_.coordinates));
        return;
    }
    name_ = camera;
}

void CameraController::hold(const content::Viewpoint& view) {
    mode_ = Mode::Still;
    name_ = "free";
    view_ = view;
}

void CameraController::startPortrait() {
    const std::vector<shared::Agent> near =
        agentsNear(groundOf(view_.target), kPortraitCandidates + kPortraitBystanders);
    if (!near.empty()) {
        const vec3 eye = portrait_.update(shared::kActionWalk, turnDegrees_, 1.0F, 0.0F).eye;
        tracker_.start(pickPortraitSubject(near, kPortraitCandidates, eye, world_), crowd_.stepCount());
        portrait_.cutTo(subjectCharacter());
        mode_ = Mode::Portrait;
    }
}

bool CameraController::follow(vec2 ground) {
    const std::vector<shared::Agent> near = agentsNear(ground, 1);
    if (near.empty()) {
        return false;
    }
    tracker_.start(near.front(), crowd_.stepCount());
    mode_ = Mode::Follow;
    name_ = "follow";
    route_.clear();
    followAngles_ = {anglesOf(subjectFeet() - view_.eye).x, kFollowPitch};
    followMetres_ = kFollowHeights * subjectCharacter().height;
    return true;
}

void CameraController::look(vec2 radians) {
    if (mode_ == Mode::Portrait) {
        turnDegrees_ += glm::degrees(radians.x);
    } else if (mode_ == Mode::Follow) {
        followAngles_ = turned(followAngles_, radians);
    } else {
        const vec3 toTarget = view_.target - view_.eye;
        view_.target = view_.eye + glm::length(toTarget) * directionOf(turned(anglesOf(toTarget), radians));
        hold(view_);
    }
}

void CameraController::fly(vec3 seconds) {
    const vec3 forward = glm::normalize(view_.target - view_.eye);
    const float altitude = std::max(view_.eye.y - world_.terrain.heightAt(groundOf(view_.eye)), 0.0F);
    const vec3 move = (kGroundSpeed + kSpeedPerMetreUp * altitude) * (mat3(rightOf(forward), kUp, forward) * seconds);
    hold({view_.eye + move, view_.target + move, view_.fovDegrees});
    keepAboveGround();
}

void CameraController::zoom(float notches) {
    if (mode_ == Mode::Follow) {
        const vec2 range = subjectCharacter().height * kFollowHeightsRange;
        followMetres_ = glm::clamp(followMetres_ * std::pow(kZoomANotch, notches), range.x, range.y);
    } else {
        fly({0.0F, 0.0F, notches * kSecondsANotch});
    }
}

void CameraController::update(gpu::Commands& commands, double seconds, float aspect) {
    const auto elapsed = static_cast<float>(seconds - std::exchange(seconds_, seconds));
    if (mode_ == Mode::Opening) {
        view_ = dolly_->update(commands, crowd_, std::max(elapsed, 0.0F), aspect);
    } else if (mode_ == Mode::Tour) {
        view_ = content::tourViewpoint(world_, seconds - selectedSeconds_, crowd_.hazards());
    } else if (mode_ == Mode::Path) {
        view_ = content::pathViewpoint(world_.paths.at(name_), seconds - selectedSeconds_);
        keepAboveGround();
    } else if (mode_ == Mode::Follow) {
        tracker_.update(commands, crowd_, seconds);
        crowd_.readRoute(commands, subject(), [this, id = subject()](std::vector<vec2> route) {
            if (id == subject()) {
                route_ = std::move(route);
            }
        });
        view_ = followView();
        keepAboveGround();
    } else if (mode_ == Mode::Portrait) {
        tracker_.update(commands, crowd_, seconds);
        view_ = placeView(portrait_.update(tracker_.action(), turnDegrees_, aspect, elapsed), subjectFeet(),
                          tracker_.heading(), subjectScale());
        if (framesFace) {
            view_.target.y = subjectFeet().y + kFaceHeight * subjectCharacter().height;
            view_.fovDegrees *= kFaceZoom;
        }
        keepAboveGround();
    }
}

std::optional<CameraController::Followed> CameraController::followed() const {
    if (mode_ != Mode::Follow) {
        return std::nullopt;
    }
    return Followed{tracker_.latest(), subjectFeet(), subjectScale() * subjectCharacter().height, route_};
}

std::vector<shared::Agent> CameraController::agentsNear(vec2 ground, std::size_t count) const {
    if (crowd_.agentCount() == 0) {
        return {};
    }
    std::vector<shared::Agent> agents =
        gpu::download<shared::Agent>(device_, crowd_.agents().range(0, crowd_.agentCount() * sizeof(shared::Agent)));
    keepNearest(agents, ground, count);
    return agents;
}

/// The most that it can be. The first of each kind is the model's own size, and the others vary.
float CameraController::subjectScale() const {
    const content::Variety variety = subjectCharacter().variety;
    return cast_.memberOf(subject()).rank == 0 ? 1.0F : (1.0F + variety.size) * (1.0F + variety.build);
}

vec3 CameraController::subjectFeet() const {
    const vec2 ground = tracker_.position();
    return {ground.x, world_.terrain.heightAt(ground), ground.y};
}

content::Viewpoint CameraController::followView() const {
    const vec3 chest = subjectFeet() + 0.6F * subjectCharacter().height * kUp;
    return {.eye = chest - followMetres_ * directionOf(followAngles_), .target = chest};
}

void CameraController::keepAboveGround() {
    const float floor = world_.terrain.heightAt(groundOf(view_.eye)) + kEyeClearanceMetres;
    const float lift = std::max(floor - view_.eye.y, 0.0F);
    view_.eye.y += lift;
    if (mode_ == Mode::Still) {
        view_.target.y += lift; // a flight keeps its direction, whereas a subject stays in view
    }
}

} // namespace froblins::app
