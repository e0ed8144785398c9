#include "content/land/places.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/cells.hpp"
#include "content/land/earthworks.hpp"
#include "content/land/load_world.hpp"
#include "content/land/noise.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kWorkingRoom = 4.5F; ///< Metres around a mine or a heap in which Froblins work at it
constexpr float kGap = 1.0F;         ///< Metres of open ground that stay around a hut or a mushroom

void addProp(World& world, PropKind kind, vec2 position, float radius, float heading, Random& random) {
    // Bodies overhang the cell that their centre is in, and a miner needs room to swing.
    const float margin = kind == PropKind::Ore ? 0.36F : 0.15F;
    world.props.push_back({kind, position, radius, heading, random.bits()});
    blockDisc(world, position, radius + margin);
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

/// A site around a rock, from which a pick reaches it.
void addVein(World& world, vec2 centre, float radius) {
    constexpr float kPickReach = 1.1F; // Metres from the rock to a miner's middle
    world.sites.push_back({SiteKind::Vein, centre, radius + std::max(kPickReach, 1.5F * world.cellSize)});
}

/// Strews outcrops of ore over the yard, nearest first, with room to pass between them and none on the rails.
void addOutcrops(World& world, const Place& mine, vec2 facing, Random& random) {
    constexpr int kTries = 700;
    constexpr int kMostOutcrops = 14;
    constexpr float kYardDepth = 13.0F; // Metres
    const float gap = std::max(2.2F, 3.2F * world.cellSize);
    const std::size_t first = world.props.size();
    for (int attempt = 0; attempt < kTries && world.props.size() < first + kMostOutcrops; ++attempt) {
        const float radius = std::min(random.uniform(0.5F, 0.8F), 0.25F * mine.radius);
        const float distance = mine.radius + gap + kYardDepth * static_cast<float>(attempt) / kTries;
        const vec2 offset = distance * directionOf(headingOf(facing) + random.uniform(-1.6F, 1.6F));
        const bool isOnTheRoad = std::abs(offset.x * facing.y - offset.y * facing.x) < 0.4F * mine.radius + radius;
        if (!isOnTheRoad && isOpen(world, mine.position + offset, radius + gap)) {
            addProp(world, PropKind::Ore, mine.position + offset, radius, random.uniform(0.0F, 2.0F * kPi), random);
            addVein(world, mine.position + offset, radius);
        }
    }
}

void buildMine(World& world, const Place& mine, float heading, Random& random) {
    constexpr std::size_t kFewestVeins = 4;
    constexpr vec2 kLode{0.6F, 0.38F}; // Where the model has its veined rocks, to either side of the mouth
    addProp(world, PropKind::Mine, mine.position, mine.radius, heading, random);
    const float reach = mine.radius + std::max(kWorkingRoom, 2.0F * world.cellSize);
    world.sites.push_back({SiteKind::Mine, mine.position, reach});
    // Nobody digs from the top of the cliff behind it.
    blockHighGround(world, mine.position, reach + world.cellSize, 0.25F * reach);

    const vec2 facing = directionOf(heading);
    const std::size_t sitesBefore = world.sites.size();
    addOutcrops(world, mine, facing, random);
    if (world.sites.size() < sitesBefore + kFewestVeins || !world.hasScenery) {
        world.sites.resize(sitesBefore); // With so little rock to strike, they dig the whole yard
        return;
    }
    for (const float side : {-1.0F, 1.0F}) {
        addVein(world, mine.position + mine.radius * (side * kLode.x * vec2(facing.y, -facing.x) + kLode.y * facing),
                0.32F * mine.radius);
    }
}

/// Lilies lie in one plane, so they must not overlap. A pond's plants are the last props so far.
bool isClearOfLilies(const World& world, vec2 position) {
    for (auto prop = world.props.rbegin();
         prop != world.props.rend() && (prop->kind == PropKind::Lilies || prop->kind == PropKind::Reeds); ++prop) {
        if (prop->kind == PropKind::Lilies && glm::distance(prop->position, position) < 1.7F) {
            return false;
        }
    }
    return true;
}

void strewShore(World& world, const Pond& pond, Random& random) {
    for (int attempt = 0; attempt < static_cast<int>(22.0F * pond.radius); ++attempt) {
        const float distance = pond.radius * random.uniform(0.6F, 1.0F);
        const vec2 position = pond.position + distance * directionOf(random.uniform(0.0F, 2.0F * kPi));
        const float depth = pond.level - world.terrain.heightAt(position);
        const float radius = random.uniform(0.3F, 0.8F);
        if (depth > -0.03F && depth < 0.2F && noise(position / 3.5F) < -0.05F) {
            addProp(world, PropKind::Boulder, position, radius, random.uniform(0.0F, 2.0F * kPi), random);
        }
    }
}

/// Reeds along the shore, and lilies on the open water.
void plantPond(World& world, const Pond& pond, Random& random) {
    constexpr int kMostTries = 4000;
    const int tries = std::min(static_cast<int>(9.0F * pond.radius * pond.radius), kMostTries);
    for (int attempt = 0; attempt < tries; ++attempt) {
        const float distance = pond.radius * std::sqrt(random.uniform());
        const vec2 position = pond.position + distance * directionOf(random.uniform(0.0F, 2.0F * kPi));
        const float depth = pond.level - world.terrain.heightAt(position);
        const float patch = noise(position / 3.5F);
        const float size = random.uniform(0.75F, 1.25F);
        if (depth > 0.0F && depth < 0.22F && patch > -0.05F) {
            addProp(world, PropKind::Reeds, position, 0.42F * size, random.uniform(0.0F, 2.0F * kPi), random);
        } else if (depth > 0.45F && patch > 0.15F && attempt % 4 == 0 && isClearOfLilies(world, position)) {
            addProp(world, PropKind::Lilies, position, 0.8F * size, random.uniform(0.0F, 2.0F * kPi), random);
        }
    }
}

void buildGrove(World& world, const Place& grove, Random& random) {
    constexpr float kCapRadius = 3.2F; // In stems: eaters sit under it
    constexpr int kMostTries = 1000;
    const std::size_t first = world.props.size();
    const int tries = std::min(4 + static_cast<int>(0.6F * grove.radius * grove.radius), kMostTries);
    for (int attempt = 0; attempt < tries; ++attempt) {
        const float share = static_cast<float>(attempt) / static_cast<float>(tries);
        const float stem = std::min(glm::mix(1.05F, 0.45F, std::pow(share, 0.4F)), 0.2F * grove.radius);
        const float distance = attempt == 0 ? 0.0F : (grove.radius - stem) * std::sqrt(random.uniform());
        const vec2 position = grove.position + distance * directionOf(random.uniform(0.0F, 2.0F * kPi));
        const bool crowded = std::ranges::any_of(std::span(world.props).subspan(first), [&](const Prop& other) {
            return glm::distance(other.position, position) < 2.2F * (other.radius + stem) + kGap;
        });
        if (attempt == 0 || (!crowded && isOpen(world, position, stem + kGap))) {
            addProp(world, PropKind::Mushroom, position, stem, random.uniform(0.0F, 2.0F * kPi), random);
            world.sites.push_back(
                {SiteKind::Grove, position, std::max(kCapRadius * stem, stem + 2.0F * world.cellSize)});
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

/// A hut leans with gentle ground, but needs it even.
bool isFitToBuildOn(const Heightfield& terrain, vec2 centre, float radius) {
    constexpr float kSteepest = 0.3F;
    constexpr float kMostUneven = 0.09F; // Of its radius
    constexpr int kProbes = 8;
    const vec2 gradient = terrain.gradientAt(centre, radius);
    for (int probe = 0; probe < kProbes; ++probe) {
        const vec2 offset = radius * directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes);
        if (std::abs(terrain.heightAt(centre + offset) - terrain.heightAt(centre) - glm::dot(gradient, offset)) >
            kMostUneven * radius) {
            return false;
        }
    }
    return glm::length(gradient) < kSteepest;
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
        if (isOpen(world, position, radius + 2.0F * kGap) && isFitToBuildOn(world.terrain, position, radius) &&
            !blocksALane(position, town, destinations)) {
            addProp(world, PropKind::Hut, position, radius, bearing + kPi + random.uniform(-0.4F, 0.4F), random);
            world.sites.push_back({SiteKind::Bed, position, radius + 0.6F * room});
        }
    }
    if (world.sites.size() == sitesBeforeBeds) {
        // With no room for a hut, they sleep around the heap.
        world.sites.push_back({SiteKind::Bed, town.position, heap + 2.0F * room});
    }
}

/// `heading` is a mine's.
void buildPlace(World& world, const Place& place, float heading, std::span<const Place> others, Random& random) {
    switch (place.kind) {
    case PlaceKind::Mine:
        buildMine(world, place, heading, random);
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
    case PlaceKind::Pond: // It has been dug already
        break;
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
    // The ground is shaped first, so that the seed has no say in it.
    std::vector<float> headings(places.size());
    for (std::size_t index = 0; index < places.size(); ++index) {
        if (const Place& place = places[index]; place.kind == PlaceKind::Mine) {
            headings[index] = mineHeading(world, place, nearestTown(places, place.position));
            if (world.hasScenery) {
                levelMineFloor(world, place, headings[index]);
            }
        }
    }
    // Outcrops take only the room that the other places leave.
    for (const bool buildsMines : {false, true}) {
        for (std::size_t index = 0; index < places.size(); ++index) {
            if ((places[index].kind == PlaceKind::Mine) == buildsMines) {
                buildPlace(world, places[index], headings[index], places, random);
            }
        }
    }
    for (const Pond& pond : world.ponds) {
        strewShore(world, pond, random);
        plantPond(world, pond, random);
    }
    if (!world.hasScenery) { // Only their sites stay
        world.props.resize(propsBefore);
        world.blocked = std::move(blockedBefore);
    }
}

PlaceUndo addPlace(World& world, const Place& place) {
    std::vector<Place> towns;
    for (const Site& site : world.sites) {
        if (site.kind == SiteKind::Town) {
            towns.push_back({PlaceKind::Town, site.position, site.radius});
        }
    }
    PlaceUndo undo{world.props.size(), world.sites.size()};
    const Grid<std::uint8_t> before = world.blocked;
    Random random(count32(world.props));
    buildPlace(world, place, mineHeading(world, place, nearestTown(towns, place.position)), towns, random);
    for (std::size_t cell = 0; cell < before.cells().size(); ++cell) {
        if (before.cells()[cell] != world.blocked.cells()[cell]) {
            undo.cells.emplace_back(cell, before.cells()[cell]);
        }
    }
    return undo;
}

void removePlace(World& world, const PlaceUndo& undo) {
    world.props.resize(undo.propCount);
    world.sites.resize(undo.siteCount);
    for (const auto& [cell, value] : undo.cells) {
        world.blocked.cells()[cell] = value;
    }
}

} // namespace froblins::content
