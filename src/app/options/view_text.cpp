#include "app/options/view_text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace froblins::app {
namespace {

/// With no trailing zeros. Adding zero turns -0 into 0.
std::string inThousandths(double value) {
    return fmt::format("{}", std::round(1000.0 * value) / 1000.0 + 0.0);
}

std::string joined(glm::dvec3 point, std::string_view comma) {
    return fmt::format("{1}{0}{2}{0}{3}", comma, inThousandths(point.x), inThousandths(point.y),
                       inThousandths(point.z));
}

} // namespace

UserView toUserView(const content::Viewpoint& view, const content::Coordinates& coordinates) {
    const auto pointOf = [&](vec3 point) {
        const dvec2 ground = coordinates.fromGround({point.x, point.z});
        return glm::dvec3(ground.x, point.y, ground.y);
    };
    return {pointOf(view.eye), pointOf(view.target), view.fovDegrees};
}

std::string cameraFlagValue(const UserView& view) {
    return fmt::format("{}:{}:{}", joined(view.eye, ","), joined(view.target, ","), inThousandths(view.fovDegrees));
}

std::string sceneCameraText(const content::World& world, const content::Viewpoint& view, std::string_view name,
                            double seconds) {
    const auto aboveGround = [&](vec3 point) {
        const vec2 ground(point.x, point.z);
        return joined({world.coordinates.fromGround(ground), point.y - world.terrain.heightAt(ground)}, ", ");
    };
    return fmt::format("[[camera]]\nname = \"{0}\"\neye = [{1}]\ntarget = [{2}]\nfov = {3}\n"
                       "# As a key of a [[path]]: {{ time = {4}, eye = [{1}], target = [{2}], fov = {3} }},",
                       name, aboveGround(view.eye), aboveGround(view.target), inThousandths(view.fovDegrees),
                       inThousandths(seconds));
}

} // namespace froblins::app
