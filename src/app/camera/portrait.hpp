#pragma once

#include <optional>
#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/scene.hpp"
#include "render/frame.hpp"

namespace froblins::app {

/// The skinned cage in character space at one moment of an action's clip.
std::vector<vec3> posedPoints(const content::Character& character, render::PoseOverride pose);

/// The skinned cage at moments all through the actions' clips: the room that the character takes while it does them.
std::vector<vec3> sweptPoints(const content::Character& character, std::span<const std::uint32_t> actions);

/// The closest camera that sees all of `points`, from a little to one side of the front and a little above.
/// `turnDegrees` carries it further round; `aspect` is the picture's width over its height.
content::Viewpoint framePortrait(std::span<const vec3> points, float turnDegrees, float aspect);

/// Moves a view from character space to where a character stands in the world.
content::Viewpoint placeView(const content::Viewpoint& view, vec3 feet, float heading, float scale);

} // namespace froblins::app
