#pragma once

#include <optional>
#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/scene.hpp"
#include "render/frame/frame.hpp"

namespace froblins::app {

/// The closest camera that sees all of `points`, from a little to one side of the front and a little above.
/// `turnDegrees` carries it further round; `aspect` is the picture's width over its height.
content::Viewpoint framePortrait(std::span<const vec3> points, float turnDegrees, float aspect);

/// Moves a view from character space to where a character stands in the world.
content::Viewpoint placeView(const content::Viewpoint& view, vec3 feet, float heading, float scale);

/// Keeps a character framed through whatever it is doing, and eases to a new framing when that changes.
class Portrait {
public:
    /// With a `pose`, only that is framed. The character must outlive this.
    Portrait(const content::Character& character, std::optional<render::PoseOverride> pose)
        : character_(&character), pose_(pose) {}

    /// The view in character space, `seconds` after the last call.
    const content::Viewpoint& update(std::uint32_t action, float turnDegrees, float aspect, float seconds);

    /// The next update() cuts to its framing, of this character.
    void cutTo(const content::Character& character) { *this = Portrait(character, pose_); }

private:
    const content::Character* character_;
    std::optional<render::PoseOverride> pose_;
    std::optional<std::uint32_t> action_;
    std::vector<vec3> outline_; ///< Of that action
    std::optional<vec2> angleAndAspect_;
    content::Viewpoint wanted_;
    content::Viewpoint view_;
};

} // namespace froblins::app
