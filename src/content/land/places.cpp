#include "content/land/places.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/cells.hpp"
#include "content/land/load_world.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kWorkingRoom = 4.5F; ///< Metres around a mine or a heap in which Froblins work at it
constexpr float kGap = 1.0F;         ///< Metres of open ground that stay around a hut or a mushroom

void addProp(World& world, PropKind kind, vec2 position, float radius, float heading, Random& random) {
    // Bodies overhang the cell that their centre is in.
    constexpr float kBodyMargin = 0.15F;
    world.props.push_back({kind, position, radius, heading, random.bits()});
    blockDisc(world, position, radius + kBodyMargin);
}

/// Faces downhill or toward open ground, and otherwise toward its town.
float mineHeading(const World& world, const Place& mine, std::optional<vec2> town) {
    constexpr int kProbes = 16;
    vec2 pull = 1.5F * directionOf(headingOf(town.value_or(0.5F * world.size) - mine.position));
    for (int probe = 0; probe < kProbes; ++probe) {
        const vec2 direction = directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes);
        pull += isOpen(world, mine.position + direction * (mine.radius + 1.0F)) ? direction : vec2(0.0F);
    }
    return headingOf(pull);
}

void buildMine(World& world, const Place& mine, std::optional<vec2> town, Random& random) {
    addProp(world, PropKind::Mine, mine.position, mine.radius, mineHeading(world, mine, town), random);
    const float reach = mine.radius + std::max(kWorkingRoom, 2.0F * world.cellSize);
    world.sites.push_back({SiteKind::Mine, mine.position, reach});
    // Nobody digs from the top of the cliff behind it.
    blockHighGround(world, mine.position, reach + world.cellSize, 0.25F * reach);
}

void buildGrove(World& world, const Place& grove, Random& random) {
    constexpr float kEatingRoom = 2.2F;
    constexpr int kMostTries = 1000;
    const std::size_t first = world.props.size();
    const int tries = std::min(4 + static_cast<int>(0.6F * grove.radius * grove.radius), kMostTries);
    for (int attempt = 0; attempt < tries; ++attempt) {
        const float share = static_cast<float>(attempt) / static_cast<float>(tries);
        const float stem = std::min(glm::mix(0.95F, 0.3F, std::pow(share, 0.4F)), 0.2F * grove.radius);
        const float distance = attempt == 0 ? 0.0F : (grove.radius - stem) * std::sqrt(random.uniform());
        const vec2 position = grove.position + distance * directionOf(random.uniform(0.0F, 2.0F * kPi));
        const bool crowded = std::ranges::any_of(std::span(world.props).subspan(first), [&](const Prop& other) {
            return glm::distance(other.position, position) < 2.4F * (other.radius + stem) + kGap;
        });
        if (attempt == 0 || (!crowded && isOpen(world, position, stem + kGap))) {
            addProp(world, PropKind::Mushroom, position, stem, random.uniform(0.0F, 2.0F * kPi), random);
            world.sites.push_back({SiteKind::Grove, position, stem + std::max(kEatingRoom, 2.0F * world.cellSize)});
        }
    }
}

/// Whether a hut would stand in the way from the town's heap to one of its mines or groves.
bool blocksALane(vec2 hut, const Place& town, std::span<const vec2> destinations) {
    constexpr float kLaneHalfWidth = 5.0F;
    return std::ranges::any_of(destinations, [&](vec2 destination) {
        const vec2 along = directionOf(headingOf(destination - town.position));
        const float distance = glm::dot(hut - town.position, along);
        return distance > 0.0F && glm::distance(town.position + distance * along, hut) < kLaneHalfWidth;
    });
}

void buildTown(World& world, const Place& town, std::span<const vec2> destinations, Random& random) {
    constexpr int kHutTries = 96;
    const float heap = std::min(0.2F * town.radius, 3.2F);
    const float room = std::max(kWorkingRoom, 2.0F * world.cellSize);
    addProp(world, PropKind::GoldHeap, town.position, heap, random.uniform(0.0F, 2.0F * kPi), random);
    world.sites.push_back({SiteKind::Town, town.position, heap + room});
    const std::size_t sitesBeforeBeds = world.sites.size();
    for (int attempt = 0; attempt < kHutTries; ++attempt) {
        const float radius = std::min(random.uniform(1.9F, 2.8F), 0.25F * town.radius);
        const float bearing = 2.0F * kPi * static_cast<float>(attempt) / kHutTries;
        const vec2 position =
            town.position + (town.radius - radius) * random.uniform(0.9F, 1.05F) * directionOf(bearing);
        if (isOpen(world, position, radius + 2.0F * kGap) && !blocksALane(position, town, destinations)) {
            addProp(world, PropKind::Hut, position, radius, bearing + kPi + random.uniform(-0.4F, 0.4F), random);
            world.sites.push_back({SiteKind::Bed, position, radius + 0.6F * room});
        }
    }
    if (world.sites.size() == sitesBeforeBeds) {
        // With no room for a hut, they sleep around the heap.
        world.sites.push_back({SiteKind::Bed, town.position, heap + 2.0F * room});
    }
}

void buildPlace(World& world, const Place& place, std::span<const Place> others, Random& random) {
    switch (place.kind) {
    case PlaceKind::Mine:
        buildMine(world, place, nearestTown(others, place.position), random);
        break;
    case PlaceKind::Grove:
        buildGrove(world, place, random);
        break;
    case PlaceKind::Town: {
        constexpr float kNeighbourhood = 75.0F; // Metres
        std::vector<vec2> destinations;
        for (const Place& other : others) {
            if ((other.kind == PlaceKind::Mine || other.kind == PlaceKind::Grove) &&
                glm::distance(other.position, place.position) < kNeighbourhood) {
                destinations.push_back(other.position);
            }
        }
        buildTown(world, place, destinations, random);
        break;
    }
    case PlaceKind::Boulder:
        addProp(world, PropKind::Boulder, place.position, place.radius, random.uniform(0.0F, 2.0F * kPi), random);
        break;
    }
}

} // namespace

std::optional<vec2> nearestTown(std::span<const Place> places, vec2 ground) {
    std::optional<vec2> nearest;
    for (const Place& place : places) {
        if (place.kind == PlaceKind::Town &&
            (!nearest || glm::distance(place.position, ground) < glm::distance(*nearest, ground))) {
            nearest = place.position;
        }
    }
    return nearest;
}

void buildPlaces(World& world, std::span<const Place> places, std::uint32_t seed) {
    const std::size_t propsBefore = world.props.size();
    Grid<std::uint8_t> blockedBefore = world.hasScenery ? Grid<std::uint8_t>() : world.blocked;
    Random random(seed);
    for (const Place& place : places) {
        buildPlace(world, place, places, random);
    }
    if (!world.hasScenery) { // Only their sites stay
        world.props.resize(propsBefore);
        world.blocked = std::move(blockedBefore);
    }
}

void addPlace(World& world, const Place& place) {
    std::vector<Place> towns;
    for (const Site& site : world.sites) {
        if (site.kind == SiteKind::Town) {
            towns.push_back({PlaceKind::Town, site.position, site.radius});
        }
    }
    Random random(count32(world.props));
    buildPlace(world, place, towns, random);
}

} // namespace froblins::content
