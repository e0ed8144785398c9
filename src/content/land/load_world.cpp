#include "content/land/load_world.hpp"

#include <algorithm>
#include <cmath>

#include "content/archived.hpp"
#include "content/flat_world.hpp"
#include "content/land/cameras.hpp"
#include "content/land/cells.hpp"
#include "content/land/earthworks.hpp"
#include "content/land/heightmap_file.hpp"
#include "content/land/horde.hpp"
#include "content/land/imported_props.hpp"
#include "content/land/paths.hpp"
#include "content/land/places.hpp"
#include "content/land/requested_scene.hpp"
#include "content/land/tour.hpp"
#include "content/land/valley.hpp"
#include "content/land/wilderness.hpp"
#include "content/model/load_character.hpp"
#include "content/model/sheet.hpp"
#include "content/tracks/track_file.hpp"
#include "core/cache.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr float kLandPerAgent = 6.0F;         ///< Square metres of a user's heightmap
constexpr float kLeastLand = 190.0F * 190.0F; ///< Square metres

constexpr float kNarrowestPass = 2.4F; ///< Metres between crags
constexpr float kNarrowestGap = 1.5F;  ///< Metres that props may leave of it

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
    standSceneCameras(world, scene); // so that nothing is planted in their way
    settle(world, scene, seed);
    standSceneCameras(world, scene); // again, since the mines have levelled their floors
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

/// Gives the groups an agent for each track, and warns of tracks that leave the world.
void castTracks(World& world, const Recording& recording) {
    shareAgents(world.groups, count32(recording.tracks));
    const auto isFarOutside = [&](dvec2 corner) {
        const vec2 ground = world.coordinates.toGround(corner);
        return glm::distance(ground, glm::clamp(ground, vec2(0.0F), world.size)) > 1.0F;
    };
    if (isFarOutside(recording.low) || isFarOutside(recording.high)) {
        log::warning("{}: its tracks span [{:.1f}, {:.1f}, {:.1f}, {:.1f}] m, which reaches outside the world; are the "
                     "unit and the scene right?",
                     recording.file.string(), recording.low.x, recording.low.y, recording.high.x, recording.high.y);
    }
}

World withCrowd(World world, const WorldRequest& request) {
    if (request.recording) {
        castTracks(world, *request.recording);
    }
    return withCharacters(std::move(world), request);
}

} // namespace

void loadRecording(WorldRequest& request) {
    if (request.replay.empty()) {
        return;
    }
    request.recording = std::make_shared<const Recording>(readTrackFile(request.replay, request.tracks));
    request.agents = request.agents.value_or(count32(request.recording->tracks));
    if (!request.isSceneGiven && !request.recording->isOfFroblins) {
        request.scene = kSceneAroundTracks;
    }
}

World loadWorld(const WorldRequest& request) {
    const Scene scene = requestedScene(request);
    return withCrowd(buildWorld(scene, heightsOf(scene), propShapesOf(scene), request.seed), request);
}

World loadCachedWorld(const WorldRequest& request) {
    const Scene scene = requestedScene(request);
    const Grid<std::uint8_t> map = readMapOf(scene);
    // Read even when the world is cached, so that every run says what it assumes about the file.
    const Grid<float> heights = heightsOf(scene);
    const std::vector<PropShape> shapes = propShapesOf(scene);
    const auto build = [&] { return buildWorld(scene, heights, shapes, request.seed); };
    return withCrowd(cache::recall(cache::keyOf(scene, map, heights, shapes, request.seed), build), request);
}

} // namespace froblins::content
