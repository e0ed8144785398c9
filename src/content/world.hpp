#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "content/character_options.hpp"
#include "content/heightfield.hpp"
#include "content/scene.hpp"
#include "core/grid.hpp"

namespace froblins::content {

enum class PropKind : std::uint32_t { Mine, Mushroom, Boulder, Hut, GoldHeap };

/// Something that stands on the ground. Its footprint is already in World::blocked.
struct Prop {
    PropKind kind = PropKind::Boulder;
    vec2 position{};
    float radius = 1.0F;
    float heading = 0.0F;
    std::uint32_t variant = 0;
};

enum class SiteKind : std::uint32_t { Mine, Town, Grove, Bed };

/// A disc whose open ground is where Froblins dig, deliver, eat or sleep, facing its centre.
struct Site {
    SiteKind kind = SiteKind::Mine;
    vec2 position{};
    float radius = 4.0F;
};

/// A scene with everything worked out: what the crowd walks in and the renderer draws.
struct World {
    vec2 size{};
    float cellSize = 0.25F;
    Grid<std::uint8_t> walls;   ///< Non-zero where a wall or the obstacle map stands
    Grid<std::uint8_t> blocked; ///< Non-zero where nobody may walk: walls, steep ground and props
    Heightfield terrain;
    Backdrop backdrop = Backdrop::Landscape;

    std::vector<Goal> goals;
    std::vector<Group> groups;
    std::vector<Site> sites;
    std::vector<Prop> props;
    std::vector<Hazard> hazards;

    std::map<std::string, Viewpoint> cameras;
    Sun sun;
    CharacterOptions character;
};

} // namespace froblins::content
