#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "content/character_options.hpp"
#include "content/coordinates.hpp"
#include "content/land/heightmap_options.hpp"
#include "core/files.hpp"
#include "core/math.hpp"

namespace froblins::content {

inline constexpr std::uint32_t kMaxAgents = 1U << 21U;
inline constexpr int kMaxGridSide = 2048;
inline constexpr std::size_t kMaxGoalNames = 64;
inline constexpr std::size_t kMaxGroups = 4096;
inline constexpr std::size_t kMaxPlaces = 4096;
inline constexpr std::size_t kMaxHazards = 256;
inline constexpr std::size_t kMaxCharacterKinds = 31;
inline constexpr std::size_t kMaxPropModels = 256;
inline constexpr std::size_t kMaxSceneProps = 65536;
inline constexpr float kLeastAgentRadius = 0.05F; ///< Metres
inline constexpr float kMostAgentRadius = 2.0F;
inline constexpr float kLeastFovDegrees = 1.0F;
inline constexpr float kMostFovDegrees = 150.0F;
inline constexpr float kMaxWorldSide = 8192.0F; ///< Metres; a float still resolves a millimetre there

/// The cameras that every world has, in the order of the digit keys.
inline constexpr std::array<std::string_view, 5> kBuiltInCameras = {"portrait", "crowd", "ridge", "overview", "tour"};

struct Rect {
    vec2 min{};
    vec2 max{};
};

/// Goals may share a name: agents take the quickest.
struct Goal {
    std::string name;
    Rect rect;
};

/// Where and when one recorded person came into view.
struct Entrance {
    vec2 position{};
    vec2 velocity{};
    float seconds = 0.0F;
    std::uint32_t goal = 0; ///< Into Group::goals
    std::uint32_t line = 0; ///< Of the file of tracks
};

struct Group {
    std::uint32_t count = 0;
    Rect rect;
    std::string goal;   ///< Walk there and leave; empty to live a Froblin's life
    float speed = 1.3F; ///< 0 to stand idle for good, at heading 0
    float radius = 0.3F;
    std::string back;           ///< Instead of leaving at `goal`, go to and fro between it and this goal
    bool isRadiusGiven = false; ///< Otherwise `radius` is the Froblin's, and other characters have their own
    std::vector<float> shares;  ///< Of each of the scene's characters; empty if they are equal
    bool isUnderWay = false;    ///< It is walking when the scene opens
    std::optional<vec2> start;  ///< The seconds over which it enters, as there is room; otherwise it is there at once

    /// A group from recorded tracks has an entrance for each agent, and `rect` holds them all.
    Path tracks;
    std::vector<Entrance> entrances;
    std::vector<std::string> goals; ///< That they choose from; `goal` is the first

    /// castCrowd() splits a scene's groups, so that each is of one character.
    std::uint32_t character = 0;
    std::uint32_t number = 0; ///< The scene's group that it came from, counted from 1; or 0 if it is that group
};

/// Whether its agents go to a goal and are then gone.
inline bool leaves(const Group& group) {
    return !group.goal.empty() && group.back.empty() && group.speed > 0.0F;
}

/// Such a group may be larger than its ground could hold at once.
inline bool entersOverTime(const Group& group) {
    return group.start || !group.entrances.empty();
}

inline std::uint32_t agentsIn(const std::vector<Group>& groups) {
    std::uint32_t agents = 0;
    for (const Group& group : groups) {
        agents += group.count;
    }
    return agents;
}

enum class PlaceKind : std::uint32_t { Mine, Grove, Town, Boulder, Pond };

/// A [[mine]], [[grove]], [[town]], [[boulder]] or [[pond]]: it becomes props, and sites where Froblins work.
struct Place {
    PlaceKind kind = PlaceKind::Mine;
    vec2 position{};
    float radius = 4.0F;
};

/// A [[prop]]: one of the user's own models, standing on the ground.
struct SceneProp {
    std::uint32_t model = 0; ///< Into Scene::propModels
    vec2 position{};
    float turnDegrees = 0.0F;
    std::optional<float> height; ///< Metres
    bool blocks = true;          ///< Whether the crowd walks around it
};

enum class HazardKind : std::uint32_t { Ghost, Poison };

struct Hazard {
    HazardKind kind = HazardKind::Poison;
    vec2 position{};
    float radius = 5.0F;
    std::vector<vec2> patrol; ///< A closed route from `position` through these points; empty to stay put
    float speed = 2.0F;
    bool isPlaced = false; ///< By the user, while the demo runs
};

/// A camera in world space.
struct Viewpoint {
    vec3 eye{};
    vec3 target{};
    float fovDegrees = 45.0F; ///< Vertical

    bool operator==(const Viewpoint&) const = default;
};

/// A [[camera]]: x and y on the ground, then the height above it.
struct SceneCamera {
    vec3 eye{};
    vec3 target{};
    float fovDegrees = 45.0F;
};

/// Where a camera path is at one moment. `View` is a SceneCamera or a Viewpoint.
template <typename View>
struct PathKey {
    float seconds = 0.0F;
    View view;
};

/// A [[path]]: at least two keys, in order of time.
using ScenePath = std::vector<PathKey<SceneCamera>>;
using CameraPath = std::vector<PathKey<Viewpoint>>;

struct Sun {
    float azimuthDegrees = 50.0F; ///< The heading that looks toward it
    float elevationDegrees = 24.0F;
    vec3 color{1.0F, 0.82F, 0.6F};
    float intensity = 1.0F;
};

enum class Backdrop : std::uint32_t { Landscape, Studio };

/// Where a scene's ground comes from.
enum class Land : std::uint32_t {
    Given,   ///< Its heightmap, or else it is level
    Valley,  ///< `terrain = "valley"`: hills and mountains are generated around the places
    Country, ///< Likewise, with highlands where nobody lives
    Pass,    ///< The horde's
};

/// What a scene file says. Positions here are metres on the ground from its top-left corner, whatever the file's were.
struct Scene {
    Path file;   ///< For messages
    vec2 size{}; ///< Zero if the map or the heightmap decides it
    float cellSize = 0.25F;
    Path map; ///< An obstacle map, or a floor plan
    Coordinates coordinates;
    Path heightmap;
    HeightmapOptions heightmapOptions;
    float relief = 0.0F; ///< Metres from the heightmap's lowest point to its highest; 0 to choose by the world's size
    Land land = Land::Given;
    Backdrop backdrop = Backdrop::Landscape;
    bool hasScenery = true; ///< Otherwise none of our props or mountains are there

    std::vector<Rect> walls;
    std::vector<Goal> goals;
    std::vector<Group> groups;
    std::vector<Place> places;
    std::vector<Hazard> hazards;

    std::map<std::string, SceneCamera> cameras;
    std::map<std::string, ScenePath> paths;
    Sun sun;
    std::vector<CharacterOptions> characters{1}; ///< At least one
    std::vector<Path> propModels;
    std::vector<SceneProp> props;
};

} // namespace froblins::content
