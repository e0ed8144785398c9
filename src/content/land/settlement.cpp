// Chooses where the towns, mines and groves of a user's map or heightmap go.
#include <algorithm>
#include <cmath>

#include "content/land/cells.hpp"
#include "content/land/places.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr std::uint32_t kAgentsPerTown = 2500;
constexpr float kLeastAreaPerTown = 4000.0F; ///< Square metres of open ground
constexpr int kCandidatesPerTown = 400;

struct Spot {
    vec2 position{};
    float room = 0.0F;          ///< Metres to the nearest blocked ground
    float apart = kInfinity;    ///< Metres to the nearest place's edge
    float fromTown = kInfinity; ///< Metres
};

/// Open cells drawn at random.
std::vector<Spot> drawSpots(const World& world, const std::vector<ivec2>& open, std::size_t count) {
    const Grid<float> room = clearances(world);
    Random random(0);
    std::vector<Spot> spots(count);
    for (Spot& spot : spots) {
        const ivec2 cell = open[random.below(count32(open))];
        spot = {.position = centreOfCell(world, cell), .room = room(cell.x, cell.y)};
    }
    return spots;
}

void keepAwayFrom(std::vector<Spot>& spots, const Place& place) {
    for (Spot& spot : spots) {
        const float distance = glm::distance(spot.position, place.position);
        spot.apart = std::min(spot.apart, distance - place.radius);
        spot.fromTown = place.kind == PlaceKind::Town ? std::min(spot.fromTown, distance) : spot.fromTown;
    }
}

/// What a kind of place looks for.
struct Wish {
    PlaceKind kind;
    int perTown;
    float radius;    ///< Metres, where there is room
    float roomShare; ///< The share of a spot's room that the radius may take
    float walk;      ///< The best distance from a town, as a share of the distance between towns
};

constexpr std::array<Wish, 3> kWishes = {{{PlaceKind::Town, 1, 20.0F, 1.3F, 1.0F},
                                          {PlaceKind::Mine, 4, 3.8F, 0.42F, 0.42F},
                                          {PlaceKind::Grove, 3, 10.0F, 1.3F, 0.3F}}};

float appeal(const Spot& spot, const Wish& wish, float townSpacing, vec2 centre) {
    const float room = std::min(spot.room * wish.roomShare / wish.radius, 1.0F);
    if (std::isinf(spot.fromTown)) {
        return room / (1.0F + glm::distance(spot.position, centre) / townSpacing);
    }
    const float walk = wish.walk * townSpacing;
    const float detour = std::max(spot.fromTown / walk - 1.0F, 0.0F);
    return room * std::min(spot.apart, walk) / (1.0F + 4.0F * detour);
}

} // namespace

void completePlaces(const World& world, std::vector<Place>& places, std::uint32_t agents) {
    std::vector<ivec2> open;
    vec2 centre{};
    for (ivec2 cell(0); cell.y < world.blocked.height(); ++cell.y) {
        for (cell.x = 0; cell.x < world.blocked.width(); ++cell.x) {
            if (world.blocked(cell.x, cell.y) == 0) {
                open.push_back(cell);
                centre += (centreOfCell(world, cell) - centre) / static_cast<float>(open.size());
            }
        }
    }
    if (open.empty()) {
        return;
    }
    const float area = static_cast<float>(open.size()) * world.cellSize * world.cellSize;
    const int towns = std::clamp(static_cast<int>(area / kLeastAreaPerTown), 1,
                                 static_cast<int>(divideRoundingUp(std::max(agents, 1U), kAgentsPerTown)));
    const float townSpacing = std::min(std::sqrt(area / static_cast<float>(towns)), 140.0F);
    std::vector<Spot> spots = drawSpots(world, open, std::clamp(kCandidatesPerTown * towns, 2000, 30000));
    for (const Place& place : places) {
        keepAwayFrom(spots, place);
    }
    for (const Wish& wish : kWishes) {
        if (std::ranges::find(places, wish.kind, &Place::kind) != places.end()) {
            continue;
        }
        const int count = area < 0.25F * kLeastAreaPerTown ? 1 : wish.perTown * towns;
        for (int index = 0; index < count; ++index) {
            const Spot best =
                std::ranges::max(spots, {}, [&](const Spot& spot) { return appeal(spot, wish, townSpacing, centre); });
            const float radius = std::min({wish.radius, best.room * wish.roomShare, 0.2F * townSpacing});
            places.push_back({wish.kind, best.position, radius});
            keepAwayFrom(spots, places.back());
        }
    }
}

} // namespace froblins::content
