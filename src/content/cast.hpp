#pragma once

#include "content/character.hpp"
#include "content/world.hpp"

/// Who plays whom: from a world's characters and the shares of its groups, to a character for each agent.
namespace froblins::content {

/// The imported models that a world is drawn with.
struct SceneModels {
    std::vector<Character> characters; ///< For each of World::characters
    std::vector<Character> props;      ///< For each of World::propModels
    bool hasSmallMaps = false; ///< Their maps have been halved to save memory, and the scenery's are to be small too
};

/// Imports them, or takes them from the user's cache. Characters get a nugget of gold if anyone in the world works for
/// it, or if `showsCarrying`. Throws InputError.
SceneModels loadSceneModels(const World& world, bool showsCarrying = false);

/// The radius that each of the world's characters asks for. The Froblin asks for none, unless the scene gives it one.
using Footprints = std::vector<std::optional<float>>;

/// It imports only what it must.
Footprints loadFootprints(const World& world);

/// Splits each group into one for each of its characters, in order, and gives those that have no radius their
/// character's. Footprints shrink, with a warning, where the world has no room for them.
void castCrowd(World& world, const Footprints& footprints);
void castCrowd(World& world, const SceneModels& models);

/// Finds an agent's character in groups that castCrowd() has split.
class Cast {
public:
    struct Member {
        std::uint32_t character = 0;
        std::uint32_t rank = 0; ///< Among those of that character, by id
    };

    /// With no groups, everyone is the first character.
    explicit Cast(std::span<const Group> groups = {});

    Member memberOf(std::uint32_t id) const;

    /// How many of the first `agentCount` agents each of `characterCount` characters has.
    std::vector<std::uint32_t> counts(std::size_t characterCount, std::uint32_t agentCount) const;

private:
    struct Run {
        std::uint32_t firstId = 0;
        Member first;
    };

    std::vector<Run> runs_; ///< The last has no end
};

} // namespace froblins::content
