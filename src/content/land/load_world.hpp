#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "content/tracks/recording.hpp"
#include "content/world.hpp"

namespace froblins::content {

/// What the command line can say about a world.
struct WorldRequest {
    std::string scene = "valley"; ///< `valley`, `horde`, `plain`, `studio`, or a scene file
    std::optional<std::uint32_t> agents;
    std::uint32_t seed = 1;
    Path map;
    Path heightmap;
    std::vector<Path> characters; ///< Models, or "froblin": in equal shares, in place of the scene's
    Path displacement;            ///< Of the only character
    bool isSceneGiven = false;
    TrackOptions tracks;                        ///< For the replay, and for a scene's groups of recorded people
    Path replay;                                ///< Tracks to draw in place of a simulation
    std::shared_ptr<const Recording> recording; ///< See loadRecording()
};

/// The name of a replay's scene when the user gives none: level ground around the tracks.
inline constexpr std::string_view kSceneAroundTracks = "tracks";

/// Reads the request's replay, if it has one, and lets that choose the scene and its number of agents where the user
/// has not. A recording of Froblins at work keeps the valley. Throws InputError.
void loadRecording(WorldRequest& request);

/// Works out the ground, obstacles, props and sites, and the cameras `portrait`, `crowd`, `ridge` and `overview`.
/// A built-in world grows to hold `agents`; a scene file's groups share them in proportion. They are not yet split by
/// character; see castCrowd(). Throws InputError.
World loadWorld(const WorldRequest& request);

/// The same, from the user's cache if neither the request nor its files have changed.
World loadCachedWorld(const WorldRequest& request);

/// What a world was like before addPlace().
struct PlaceUndo {
    std::size_t propCount = 0;
    std::size_t siteCount = 0;
    std::vector<std::pair<std::size_t, std::uint8_t>> cells; ///< Of World::blocked: those that changed, and from what
};

/// Appends a place's props and sites to a world and blocks the ground under them. Nothing else changes.
PlaceUndo addPlace(World& world, const Place& place);
/// Takes back the latest place.
void removePlace(World& world, const PlaceUndo& undo);

} // namespace froblins::content
