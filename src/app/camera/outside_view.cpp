#include "app/camera/outside_view.hpp"

#include <algorithm>

#include "app/camera/direction.hpp"

namespace froblins::app {

content::Viewpoint outsideViewOf(const content::Viewpoint& view, const content::World& world) {
    constexpr float kLeastReach = 7.0F; // metres
    const float reach = std::max(glm::distance(view.eye, view.target), kLeastReach);
    const vec3 ahead = directionOf({anglesOf(view.target - view.eye).x, 0.0F});
    vec3 eye = view.eye + reach * (0.45F * rightOf(ahead) - 0.65F * ahead + 0.75F * kUp);
    eye.y = std::max(eye.y, world.terrain.heightAt(groundOf(eye)) + 0.5F * reach);
    return {eye, world.terrain.pointAt(groundOf(view.eye + 0.45F * reach * ahead)), 55.0F};
}

} // namespace froblins::app
