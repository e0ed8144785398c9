#include "content/land/load_world.hpp"

#include <algorithm>
#include <cmath>

#include "content/archived.hpp"
#include "content/flat_world.hpp"
#include "content/land/cameras.hpp"
#include "content/land/cells.hpp"
#include "content/land/earthworks.hpp"
#include "content/land/grown_valley.hpp"
#include "content/land/heightmap_file.hpp"
#include "content/land/horde.hpp"
#include "content/land/imported_props.hpp"
#include "content/land/paths.hpp"
#include "content/land/places.hpp"
#include "content/land/tour.hpp"
#include "content/land/valley.hpp"
#include "content/land/wilderness.hpp"
#include "content/model/load_character.hpp"
#include "content/model/sheet.hpp"
#include "content/obstacle_map.hpp"
#include "content/scene_file.hpp"
#include "core/cache.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::uint32_t kDefaultAgents = 3000;
constexpr std::uint32_t kDefaultHorde = 65536;
constexpr float kRoomPerAgent = 4.0F;         ///< Square metres of a user's map's open ground
constexpr float kLandPerAgent = 6.0F;         ///< Square metres of a user's heightmap
constexpr float kLeastLand = 190.0F * 190.0F; ///< Square metres
constexpr float kFinestCell = 0.6F;           ///< Metres, on either

constexpr float kNarrowestPass = 2.4F; ///< Metres between crags
constexpr float kNarrowestGap = 1.5F;  ///< Metres that props may leave of it

constexpr Sun kKeyLight{.azimuthDegrees = -38.0F, .elevationDegrees = 38.0F, .color = {1.0F, 0.88F, 0.74F}};

/// Keeps the groups' proportions, with rounding that leaves the total exact.
void shareAgents(Scene& scene, std::uint32_t agents) {
    if (scene.groups.empty()) {
        scene.groups.push_back({.rect = {.max = vec2(kMaxWorldSide)}});
    }
    const std::uint32_t before = agentsIn(scene.groups);
    const std::uint64_t shares = before > 0 ? before : scene.groups.size();
    std::uint64_t sharesSoFar = 0;
    std::uint32_t given = 0;
    for (Group& group : scene.groups) {
        sharesSoFar += before > 0 ? group.count : 1;
        group.count = static_cast<std::uint32_t>((sharesSoFar * agents + shares / 2) / shares) - given;
        given += group.count;
    }
}

/// The valley's Froblins and sun on ground that the user supplies, which decides the size and where things go.
Scene valleyOnOtherGround(const Scene& valley, const WorldRequest& request) {
    Scene scene{
        .file = request.map.empty() ? request.heightmap : request.map, .cellSize = kFinestCell, .sun = valley.sun};
    shareAgents(scene, agentsIn(valley.groups));
    if (!request.map.empty()) {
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

Scene requestedScene(const WorldRequest& request) {
    if (request.agents > kMaxAgents) {
        throw InputError("{} agents are too many; the most is {}", *request.agents, kMaxAgents);
    }
    const std::string name = lowerCase(request.scene);
    const bool otherGround = !request.map.empty() || !request.heightmap.empty();
    Scene scene;
    if (name == "plain") {
        scene = plainScene(request.agents.value_or(kDefaultAgents));
    } else if (name == "horde") {
        if (otherGround) {
            throw InputError("the horde has its own pass; leave out --map and --heightmap, or pick another scene");
        }
        scene = hordeScene(request.agents.value_or(kDefaultHorde));
    } else if (name == "studio") {
        if (otherGround) {
            throw InputError(
                "the studio has no ground to replace; leave out --map and --heightmap, or pick another scene");
        }
        scene = studioFor(request);
    } else if (name == "valley") {
        scene = readSceneFile(assetPath("valley.toml"));
        scene.groups.front().isRadiusGiven = false; // It is the Froblin's
    } else if (!Path(name).has_extension() && !std::filesystem::exists(request.scene)) {
        throw InputError(R"(there is no scene "{}"; give "valley", "horde", "plain", "studio" or a .toml file)",
                         request.scene);
    } else {
        scene = readSceneFile(request.scene);
    }
    if (request.agents) {
        shareAgents(scene, *request.agents);
    }
    if (name == "valley" && otherGround) {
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

/// Gives a scene that has only a heightmap a size of the same shape, with room for its crowd.
void sizeToHeightmap(Scene& scene, ivec2 samples) {
    constexpr float kNarrowest = 0.2F; // Of the long side: a thinner strip is widened
    vec2 shape(samples - 1);
    shape = glm::max(shape, kNarrowest * std::max(shape.x, shape.y));
    const float area = std::max(kLeastLand, kLandPerAgent * static_cast<float>(agentsIn(scene.groups)));
    scene.size = glm::round(shape * std::sqrt(area / (shape.x * shape.y)));
    const float longSide = std::max(scene.size.x, scene.size.y);
    scene.cellSize = std::max({scene.cellSize, std::min(longSide / 512.0F, 1.2F), longSide / (kMaxGridSide - 1)});
}

/// Empty if the scene has no heightmap.
Grid<float> heightsOf(const Scene& scene) {
    return scene.heightmap.empty() ? Grid<float>() : readHeightmap(scene.heightmap, scene.heightmapOptions);
}

World worldOnItsGround(Scene& scene, const Grid<float>& samples) {
    if (scene.size.x <= 0.0F && scene.map.empty()) {
        sizeToHeightmap(scene, samples.size());
    }
    World world = flatWorld(scene);
    for (Group& group : world.groups) {
        group.rect.max = glm::max(glm::min(group.rect.max, world.size), group.rect.min);
    }
    const Surroundings surroundings = scene.hasScenery ? Surroundings::Mountains : Surroundings::Plain;
    if (world.backdrop == Backdrop::Studio) {
        world.terrain = levelGround(world.size);
    } else if (samples.empty() && scene.land == Land::Given) {
        world.terrain = sampleLandform([](vec2) { return 0.0F; }, world.size, agentsIn(scene.groups), surroundings);
    } else {
        scene.size = world.size;
        const Landform landform = !samples.empty()           ? fitHeightmap(samples, world.size, scene.relief)
                                  : scene.land == Land::Pass ? passLandform(world.size)
                                                             : valleyLandform(scene);
        world.terrain = sampleLandform(landform, world.size, agentsIn(scene.groups), surroundings);
        blockSteepGround(world);
    }
    if (scene.land == Land::Pass) {
        layOutPass(world);
    }
    for (const Place& place : scene.places) {
        if (place.kind == PlaceKind::Pond) {
            digPond(world, place);
        }
    }
    return world;
}

/// Builds the scene's places, and any more that its Froblins need.
void settle(World& world, Scene& scene, std::uint32_t seed) {
    const auto livesHere = [](const Group& group) { return group.goal.empty() && group.speed > 0.0F; };
    // Those who walk to a goal may start anywhere, even where they cannot reach it.
    const bool onlyFroblins = !world.groups.empty() && std::ranges::all_of(world.groups, livesHere);
    // A level scene's open ground stays just as its author drew it, and so do a map's narrow ways.
    const bool mayBlock = onlyFroblins && (scene.land != Land::Given || !scene.heightmap.empty());
    const auto closeWaysNarrowerThan = [&](float width) {
        if (mayBlock && scene.map.empty() && scene.walls.empty()) {
            blockNarrowGround(world, 0.5F * width);
        }
    };
    closeWaysNarrowerThan(kNarrowestPass);
    if (std::ranges::any_of(world.groups, livesHere)) {
        Grid<std::uint8_t> blocked = world.blocked;
        blockCutOffGround(world);
        if (std::ranges::count(world.blocked.cells(), 0) == 0) {
            throw InputError("{}: there is no open ground where the Froblins start; it is all walls or too steep",
                             scene.file.string());
        }
        completePlaces(world, scene.places, agentsIn(scene.groups));
        if (!onlyFroblins) {
            world.blocked = std::move(blocked);
        }
    }
    buildPlaces(world, scene.places, seed);
    if (!world.sites.empty()) {
        wearPaths(world, scene.places);
    }
    if (!world.sites.empty() && scene.land != Land::Given) {
        wearRoads(world, roadsBetweenTowns(scene.places));
    }
    if (world.backdrop == Backdrop::Landscape && world.hasScenery) {
        plantWilderness(world, mayBlock, seed);
    }
    if (scene.land == Land::Pass) {
        churnPass(world);
    }
    closeWaysNarrowerThan(kNarrowestGap);
    if (onlyFroblins || scene.land == Land::Pass) {
        blockCutOffGround(world);
    }
}

std::vector<PropShape> propShapesOf(const Scene& scene) {
    std::vector<PropShape> shapes;
    shapes.reserve(scene.propModels.size());
    for (const Path& model : scene.propModels) {
        shapes.push_back(shapeOf(loadCachedCharacter({.model = model}, Role::Prop)));
    }
    return shapes;
}

World buildWorld(Scene scene, const Grid<float>& heights, std::span<const PropShape> shapes, std::uint32_t seed) {
    World world = worldOnItsGround(scene, heights);
    placeImportedProps(world, scene.props, shapes);
    addSceneCameras(world, scene.cameras);
    settle(world, scene, seed);
    completeCameras(world);
    planTour(world);
    return world;
}

/// The request's characters take the place of the scene's.
World withCharacters(World world, const WorldRequest& request) {
    if (request.characters.size() > kMaxCharacterKinds) {
        throw InputError("--character is given {} times, but the limit is {}", request.characters.size(),
                         kMaxCharacterKinds);
    }
    if (!request.characters.empty()) {
        // What a scene says of its own character's height, clips and skins does not hold for another.
        const bool describesAny = world.characters.size() == 1 && world.characters.front().model.empty();
        world.characters.assign(request.characters.size(),
                                describesAny ? CharacterOptions(world.characters.front()) : CharacterOptions());
        for (std::size_t index = 0; index < request.characters.size(); ++index) {
            const Path& model = request.characters[index];
            const bool isFroblin =
                lowerCase(model.string()) == kFroblinName && !std::filesystem::is_regular_file(model);
            world.characters[index].model = isFroblin ? Path() : model;
        }
        for (Group& group : world.groups) {
            group.shares = {};
        }
    }
    if (!request.displacement.empty() && world.characters.size() > 1) {
        throw InputError("--displacement is for a crowd of one character, but this has {}; name each one's map in its "
                         "sheet",
                         world.characters.size());
    }
    if (!request.displacement.empty()) {
        world.characters.front().displacement = request.displacement;
    }
    return world;
}

} // namespace

World loadWorld(const WorldRequest& request) {
    const Scene scene = requestedScene(request);
    return withCharacters(buildWorld(scene, heightsOf(scene), propShapesOf(scene), request.seed), request);
}

World loadCachedWorld(const WorldRequest& request) {
    const Scene scene = requestedScene(request);
    const Grid<std::uint8_t> map = scene.map.empty() ? Grid<std::uint8_t>() : readObstacleMap(scene.map);
    // Read even when the world is cached, so that every run says what it assumes about the file.
    const Grid<float> heights = heightsOf(scene);
    const std::vector<PropShape> shapes = propShapesOf(scene);
    const auto build = [&] { return buildWorld(scene, heights, shapes, request.seed); };
    return withCharacters(cache::recall(cache::keyOf(scene, map, heights, shapes, request.seed), build), request);
}

} // namespace froblins::content
