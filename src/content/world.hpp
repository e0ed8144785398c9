#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "content/character_options.hpp"
#include "content/heightfield.hpp"
#include "content/scene.hpp"
#include "core/grid.hpp"

namespace froblins::content {

/// The ground direction in which a heading looks.
inline vec2 directionOf(float heading) {
    return {std::sin(heading), std::cos(heading)};
}

inline float headingOf(vec2 direction) {
    return std::atan2(direction.x, direction.y);
}

enum class PropKind : std::uint32_t {
    Mine,
    Ore,
    Mushroom,
    Boulder,
    Hut,
    GoldHeap,
    Tree,
    Fir,
    Bush,
    Reeds,
    Lilies,
    Imported
};

/// Something that stands on the ground. Its footprint is already in World::blocked.
struct Prop {
    PropKind kind = PropKind::Boulder;
    vec2 position{};
    float radius = 1.0F; ///< Of the footprint: a mushroom's stem or a tree's roots
    float heading = 0.0F;
    std::uint32_t variant = 0; ///< Of an imported prop, its place in World::propModels
    float height = 0.0F;       ///< Only of an imported prop, whose `radius` holds all of it
};

/// What a world needs to know of an imported prop's model, in metres of the model.
struct PropShape {
    float radius = 0.0F; ///< About the vertical axis
    float height = 1.0F;
    std::vector<mat3> triangles; ///< Each column is a corner
};

/// The upright cylinder that holds a prop's model.
struct PropExtent {
    float radius = 1.0F;
    float height = 1.0F;
};

inline PropExtent extentOf(const Prop& prop) {
    if (prop.kind == PropKind::Imported) {
        return {prop.radius, prop.height};
    }
    constexpr std::array<PropExtent, static_cast<std::size_t>(PropKind::Imported)> kInFootprints = {{{1.6F, 1.6F},
                                                                                                     {1.4F, 1.7F},
                                                                                                     {4.0F, 8.5F},
                                                                                                     {1.3F, 1.6F},
                                                                                                     {1.4F, 2.9F},
                                                                                                     {1.2F, 1.6F},
                                                                                                     {3.1F, 6.9F},
                                                                                                     {2.3F, 8.6F},
                                                                                                     {1.25F, 1.25F},
                                                                                                     {2.5F, 3.3F},
                                                                                                     {0.9F, 0.3F}}};
    const PropExtent unit = kInFootprints.at(static_cast<std::size_t>(prop.kind));
    return {unit.radius * prop.radius, unit.height * prop.radius};
}

/// A mine that is followed by veins is worked only at those.
enum class SiteKind : std::uint32_t { Mine, Town, Grove, Bed, Vein };

/// A disc whose open ground is where Froblins dig, deliver, eat or sleep, facing its centre.
struct Site {
    SiteKind kind = SiteKind::Mine;
    vec2 position{};
    float radius = 4.0F;
};

/// Still water. The ground under it has been dug out, and rises above `level` within `radius` all round.
struct Pond {
    vec2 position{};
    float radius = 6.0F;
    float level = 0.0F;
};

/// One take of the tour.
struct Shot {
    double seconds = 0.0;
    std::vector<Viewpoint> keys; ///< Evenly timed, from its start to its end
    /// Its keys are then offsets from the first ghost along the ground, and heights above the ground.
    bool followsGhost = false;
    std::vector<Prop> obstacles; ///< That such a shot may have to steer around
};

/// A scene with everything worked out: what the crowd walks in and the renderer draws.
struct World {
    vec2 size{};
    float cellSize = 0.25F;
    Coordinates coordinates;    ///< Of the user's files and flags
    Grid<std::uint8_t> walls;   ///< Non-zero where a wall or the obstacle map stands
    Grid<std::uint8_t> blocked; ///< Non-zero where nobody may walk: walls, steep ground and props
    Heightfield terrain;
    Grid<std::uint8_t> wear;  ///< How trodden the ground is at each of the terrain's samples; may be empty
    Grid<std::uint8_t> woods; ///< How wooded it is, likewise. Where it is trodden too, it is mud
    Backdrop backdrop = Backdrop::Landscape;
    bool hasScenery = true;

    std::vector<Goal> goals;
    std::vector<Group> groups;
    std::vector<Site> sites;
    std::vector<Prop> props;
    std::vector<Pond> ponds;
    std::vector<Hazard> hazards;

    std::map<std::string, Viewpoint> cameras;
    std::map<std::string, CameraPath> paths;
    std::vector<Shot> tour;
    Sun sun;
    std::vector<CharacterOptions> characters{1}; ///< At least one
    std::vector<Path> propModels;
};

} // namespace froblins::content
