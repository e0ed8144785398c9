#include "content/land/requested_scene.hpp"

#include <algorithm>
#include <cmath>

#include "content/flat_world.hpp"
#include "content/land/grown_valley.hpp"
#include "content/land/horde.hpp"
#include "content/obstacle_map.hpp"
#include "content/plan/wkt_file.hpp"
#include "content/scene_file.hpp"
#include "content/tracks/spacing.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::uint32_t kDefaultAgents = 3000;
constexpr std::uint32_t kDefaultHorde = 65536;
constexpr float kRoomPerAgent = 4.0F; ///< Square metres of a user's map's open ground
constexpr float kFinestCell = 0.6F;   ///< Metres, on a user's map or heightmap

constexpr Sun kKeyLight{.azimuthDegrees = -38.0F, .elevationDegrees = 38.0F, .color = {1.0F, 0.88F, 0.74F}};

/// The valley's Froblins and sun on ground that the user supplies, which decides the size and where things go.
Scene valleyOnOtherGround(const Scene& valley, const WorldRequest& request) {
    Scene scene{
        .file = request.map.empty() ? request.heightmap : request.map, .cellSize = kFinestCell, .sun = valley.sun};
    shareAgents(scene.groups, agentsIn(valley.groups));
    if (isWktFile(request.map)) {
        // Its metres are given, so the crowd is fitted to the ground instead.
        useFloorPlan(scene, request.map);
        const auto open = static_cast<float>(std::ranges::count(readMapOf(scene).cells(), 0));
        const auto roomy = static_cast<std::uint32_t>(open * scene.cellSize * scene.cellSize / kRoomPerAgent);
        scene.groups.front().count = request.agents.value_or(std::clamp(roomy, 1U, agentsIn(valley.groups)));
    } else if (!request.map.empty()) {
        const Grid<std::uint8_t> map = readObstacleMap(request.map);
        const auto open = static_cast<float>(std::max<std::ptrdiff_t>(std::ranges::count(map.cells(), 0), 1));
        const float roomy = std::sqrt(kRoomPerAgent * static_cast<float>(agentsIn(scene.groups)) / open);
        // Split coarse cells, so that props can stand in them.
        const int longSide = std::max(map.width(), map.height());
        const int splits = std::clamp(static_cast<int>(roomy), 1, kMaxGridSide / longSide);
        scene.size = vec2(map.size()) * std::max(kFinestCell, roomy);
        scene.cellSize = std::max(kFinestCell, roomy) / static_cast<float>(splits);
        if (std::max(scene.size.x, scene.size.y) > kMaxWorldSide) {
            throw InputError("{}: the map has too little open ground for {} agents; try a smaller --agents",
                             request.map.string(), agentsIn(scene.groups));
        }
    }
    return scene;
}

/// Several characters stand in a row, unless the request is for a crowd.
Scene studioFor(const WorldRequest& request) {
    constexpr float kRowSpacing = 1.5F; // Metres
    Scene scene = studioScene();
    scene.sun = kKeyLight;
    if (request.agents > 1U) {
        const float side = 1.3F * std::sqrt(static_cast<float>(*request.agents));
        scene.size += side;
        scene.cellSize = std::max(scene.cellSize, scene.size.x / 256.0F);
        scene.groups.front().rect.max += side;
    }
    for (std::size_t place = 1; place < std::min(request.characters.size(), kMaxCharacterKinds) && !request.agents;
         ++place) {
        Rect& rect = scene.groups.emplace_back(Group(scene.groups.back())).rect;
        rect.min.x = rect.max.x += kRowSpacing;
        scene.size.x += kRowSpacing;
    }
    return scene;
}

/// From high enough to see over walls, with the longer side of `rect` across the picture.
SceneCamera cameraOver(Rect rect) {
    const vec2 size = rect.max - rect.min;
    const vec2 back = size.x >= size.y ? vec2(0.0F, 1.0F) : vec2(1.0F, 0.0F);
    const float distance = 2.0F + std::max(0.72F * std::max(size.x, size.y), 1.15F * std::min(size.x, size.y));
    const vec2 centre = 0.5F * (rect.min + rect.max);
    return {vec3(centre + 0.42F * distance * back, 0.9F * distance), vec3(centre, 0.0F)};
}

/// A Froblin is broader than a person, so at its own size a tight crowd of people would merge into one mass. It comes
/// in a few sizes, since each is imported anew.
std::optional<float> froblinHeightFor(const Recording& recording) {
    const float spacing = closeSpacingOf(recording);
    return spacing < 0.38F ? std::optional(0.5F) : spacing < 0.55F ? std::optional(0.7F) : std::nullopt;
}

/// The ground that the request gives, or else a lawn around the tracks. Its one group only says where they are.
Scene sceneAroundTracks(const WorldRequest& request) {
    const Recording& recording = *request.recording;
    Scene scene{.file = recording.file, .cellSize = 1.0F};
    if (isWktFile(request.map)) {
        useFloorPlan(scene, request.map);
    } else if (request.map.empty()) {
        const vec2 extent(recording.high - recording.low);
        const vec2 margin = glm::min(vec2(3.0F), 0.5F * (kMaxWorldSide - extent));
        scene.size = extent + 2.0F * margin;
        scene.coordinates = Coordinates::withYUp({recording.low.x - margin.x, recording.high.y + margin.y});
        scene.cellSize = std::max(0.25F, std::max(scene.size.x, scene.size.y) / 512.0F);
    }
    const vec2 first = glm::max(scene.coordinates.toGround(recording.low), 0.0F);
    const vec2 second = glm::max(scene.coordinates.toGround(recording.high), 0.0F);
    scene.groups = {{.rect = {glm::min(first, second), glm::max(first, second)}, .speed = 0.0F}};
    scene.cameras["crowd"] = cameraOver(scene.groups.front().rect);
    if (request.characters.empty()) {
        scene.characters.front().height = froblinHeightFor(recording);
    }
    return scene;
}

Scene namedScene(const WorldRequest& request, const std::string& name) {
    const bool otherGround = !request.map.empty() || !request.heightmap.empty();
    if (name == kSceneAroundTracks && request.recording) {
        return sceneAroundTracks(request);
    }
    if (name == "plain") {
        if (isWktFile(request.map)) {
            throw InputError("the plain has no goals on a floor plan; give a scene file whose goals lie in {}",
                             request.map.string());
        }
        return plainScene(request.agents.value_or(kDefaultAgents));
    }
    if (name == "horde") {
        if (otherGround) {
            throw InputError("the horde has its own pass; leave out --map and --heightmap, or pick another scene");
        }
        return hordeScene(request.agents.value_or(kDefaultHorde));
    }
    if (name == "studio") {
        if (otherGround) {
            throw InputError(
                "the studio has no ground to replace; leave out --map and --heightmap, or pick another scene");
        }
        return studioFor(request);
    }
    if (name == "valley") {
        Scene valley = readSceneFile(assetPath("valley.toml"));
        valley.groups.front().isRadiusGiven = false; // It is the Froblin's
        return valley;
    }
    if (!Path(name).has_extension() && !std::filesystem::exists(request.scene)) {
        throw InputError(R"(there is no scene "{}"; give "valley", "horde", "plain", "studio" or a .toml file)",
                         request.scene);
    }
    Scene scene = readSceneFile(request.scene, {isWktFile(request.map) ? request.map : Path(), request.tracks});
    if (isWktFile(scene.map) && !request.map.empty() && !isWktFile(request.map)) {
        throw InputError("{}: its positions are those of a floor plan, so --map must be a .wkt file too",
                         request.scene);
    }
    return scene;
}

} // namespace

void shareAgents(std::vector<Group>& groups, std::uint32_t agents) {
    if (groups.empty()) {
        groups.push_back({.rect = {.max = vec2(kMaxWorldSide)}});
    }
    const std::uint32_t before = agentsIn(groups);
    const std::uint64_t shares = before > 0 ? before : groups.size();
    std::uint64_t sharesSoFar = 0;
    std::uint32_t given = 0;
    for (Group& group : groups) {
        sharesSoFar += before > 0 ? group.count : 1;
        group.count = static_cast<std::uint32_t>((sharesSoFar * agents + shares / 2) / shares) - given;
        given += group.count;
    }
}

Scene requestedScene(const WorldRequest& request) {
    if (request.agents > kMaxAgents) {
        throw InputError("{} agents are too many; the most is {}", *request.agents, kMaxAgents);
    }
    const std::string name = lowerCase(request.scene);
    Scene scene = namedScene(request, name);
    for (Group& group : scene.groups) {
        if (request.recording) {
            group.entrances = {};
        } else if (request.agents && !group.entrances.empty()) {
            throw InputError("{}: its tracks, {}, set the number of agents; leave out --agents", request.scene,
                             group.tracks.string());
        }
    }
    if (request.agents) {
        shareAgents(scene.groups, *request.agents);
    }
    if (name == "valley" && (!request.map.empty() || !request.heightmap.empty())) {
        scene = valleyOnOtherGround(scene, request);
    } else if (name == "valley") {
        growValley(scene, agentsIn(scene.groups));
    }
    scene.map = request.map.empty() ? scene.map : request.map;
    if (!request.heightmap.empty() && !scene.heightmap.empty()) {
        scene.heightmapOptions = {}; // They describe the file that is being replaced
    }
    scene.heightmap = request.heightmap.empty() ? scene.heightmap : request.heightmap;
    return scene;
}

} // namespace froblins::content
