#pragma once

#include <string>

#include "content/world.hpp"

/// Writes a view as the flags and scene files read it.
namespace froblins::app {

/// A view in the user's coordinates, with Y up: the numbers of --camera.
struct UserView {
    glm::dvec3 eye{};
    glm::dvec3 target{};
    double fovDegrees = 0.0;
};

UserView toUserView(const content::Viewpoint& view, const content::Coordinates& coordinates);

/// "X,Y,Z:X,Y,Z:FOV", to the millimetre, for parseViewpoint().
std::string cameraFlagValue(const UserView& view);

/// A [[camera]] table, and in a comment the same as a key of a [[path]] at `seconds`.
std::string sceneCameraText(const content::World& world, const content::Viewpoint& view, std::string_view name,
                            double seconds);

} // namespace froblins::app
