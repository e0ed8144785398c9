#include "content/land/valley.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/noise.hpp"
#include "content/land/places.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr std::uint32_t kAgentsPerBasin = 4100;
constexpr int kMostBasinsASide = 20;
constexpr int kLeastCellsPerBasin = 128;

constexpr float kPlanSpacing = 1.5F; ///< Metres between the samples of a Plan
constexpr float kPlanBorder = 12.0F; ///< Metres that it reaches past the world
constexpr float kHillWidth = 22.0F;  ///< Metres from a clearing at which the hills stop rising
constexpr float kLaneRadius = 8.0F;
constexpr float kPassRadius = 7.0F;
constexpr float kKnollRadius = 11.0F;

/// One of a square's eight symmetries, or a rectangle's four.
vec2 turnInBasin(vec2 position, vec2 basin, std::uint32_t symmetry) {
    position.x = (symmetry & 1U) != 0 ? basin.x - position.x : position.x;
    position.y = (symmetry & 2U) != 0 ? basin.y - position.y : position.y;
    return (symmetry & 4U) != 0 && basin.x == basin.y ? vec2(position.y, position.x) : position;
}

/// The distance from the nearest of some discs, on a coarse grid; negative inside them.
class Plan {
public:
    explicit Plan(vec2 worldSize) {
        const ivec2 size = ivec2((worldSize + 2.0F * kPlanBorder) / kPlanSpacing) + 2;
        distances_ = Grid<float>(size.x, size.y, kHillWidth);
    }

    /// Adds the discs whose centres lie between two points.
    void addStroke(vec2 from, vec2 to, float radius) {
        const float reach = radius + kHillWidth;
        const ivec2 first = glm::max(ivec2(sampleOf(glm::min(from, to) - reach)), 0);
        const ivec2 last = glm::min(ivec2(sampleOf(glm::max(from, to) + reach)), distances_.size() - 1);
        const vec2 along = (to - from) / std::max(glm::dot(to - from, to - from), 1e-6F);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const vec2 ground = kPlanSpacing * vec2(x, y) - kPlanBorder;
                const vec2 nearest = glm::mix(from, to, glm::clamp(glm::dot(ground - from, along), 0.0F, 1.0F));
                distances_(x, y) = std::min(distances_(x, y), glm::distance(ground, nearest) - radius);
            }
        }
    }

    /// Adds a stroke that swings to one side and then the other.
    void addLane(vec2 from, vec2 to, float radius) {
        constexpr int kPieces = 6;
        const vec2 across(from.y - to.y, to.x - from.x);
        const vec2 swing = vec2(0.2F, 0.1F) * vec2(noise(0.37F * to), noise(0.29F * to + 9.0F));
        vec2 previous = from;
        for (int piece = 1; piece <= kPieces; ++piece) {
            const float t = static_cast<float>(piece) / kPieces;
            const vec2 next = glm::mix(from, to, t) + across * glm::dot(swing, glm::sin(vec2(kPi, 2.0F * kPi) * t));
            addStroke(previous, next, radius);
            previous = next;
        }
    }

    float at(vec2 ground) const { return bilinear(distances_, sampleOf(ground)); }

private:
    static vec2 sampleOf(vec2 ground) { return (ground + kPlanBorder) / kPlanSpacing; }

    Grid<float> distances_;
};

void addPassesBetweenTowns(Plan& clearings, const std::vector<Place>& places) {
    std::vector<vec2> towns;
    for (const Place& place : places) {
        if (place.kind == PlaceKind::Town) {
            towns.push_back(place.position);
        }
    }
    // Each is joined to the nearest before it, which joins them all.
    for (auto town = towns.begin(); town != towns.end(); ++town) {
        const auto distance = [&](vec2 other) { return glm::distance(other, *town); };
        if (town != towns.begin()) {
            clearings.addLane(*std::ranges::min_element(towns.begin(), town, {}, distance), *town, kPassRadius);
        }
    }
}

float valleyHeight(vec2 ground, float fromClearing, float fromKnoll) {
    const float floor = 1.1F * fractalNoise(ground / 34.0F + 4.0F, 2) + 5.0F * noise(ground / 210.0F + 0.5F);
    if (fromClearing < -3.0F && fromKnoll > 2.0F) {
        return floor;
    }
    const float ragged = fractalNoise(ground / 9.0F, 3);
    const float inland = fromClearing + 1.7F * ragged;
    const float craggy = glm::smoothstep(-0.35F, 0.25F, noise(ground / 31.0F + 20.0F));
    const float crags = 3.6F * glm::smoothstep(0.0F, 3.2F, inland) + 2.8F * glm::smoothstep(6.0F, 8.6F, inland);
    const float downs =
        glm::smoothstep(-2.0F, kHillWidth, fromClearing) * (5.5F + 3.5F * fractalNoise(ground / 24.0F, 2));
    const float hills = downs + crags * craggy;
    const float knoll = 5.2F * glm::smoothstep(0.6F, -3.2F, fromKnoll + 1.3F * ragged) +
                        (4.0F + 1.5F * ragged) * glm::smoothstep(-2.0F, -11.0F, fromKnoll + ragged);
    return floor + std::hypot(hills, knoll);
}

} // namespace

void growValley(Scene& scene, std::uint32_t agents) {
    const std::uint32_t needed = divideRoundingUp(std::max(agents, 1U), kAgentsPerBasin);
    const int columns = std::min(static_cast<int>(std::ceil(std::sqrt(needed))), kMostBasinsASide);
    const int rows = std::min(divideRoundingUp(static_cast<int>(needed), columns), columns);
    if (columns == 1) {
        return;
    }
    const Scene first = scene;
    const float side = std::max(first.size.x, first.size.y);
    const float cellsAlone = side / first.cellSize;
    const int cells =
        std::max(kLeastCellsPerBasin, static_cast<int>(cellsAlone / std::sqrt(static_cast<float>(needed))));
    scene.size = first.size * vec2(columns, rows);
    scene.cellSize = side / static_cast<float>(std::min(cells, kMaxGridSide / columns));
    for (Group& group : scene.groups) {
        group.rect = {.max = scene.size};
    }
    Random random(0);
    for (int basin = 1; basin < columns * rows; ++basin) {
        const vec2 corner = first.size * vec2(basin % columns, basin / columns);
        const std::uint32_t symmetry = random.bits();
        for (Place place : first.places) {
            const vec2 shift{random.uniform(-5.0F, 5.0F), random.uniform(-5.0F, 5.0F)};
            place.position = corner + turnInBasin(place.position, first.size, symmetry) + shift;
            scene.places.push_back(place);
        }
    }
}

Landform valleyLandform(const Scene& scene) {
    Plan clearings(scene.size);
    Plan knolls(scene.size);
    for (const Place& place : scene.places) {
        if (place.kind == PlaceKind::Boulder) {
            continue;
        }
        const vec2 town = nearestTown(scene.places, place.position).value_or(0.5F * scene.size);
        if (place.kind == PlaceKind::Mine) {
            // A mine is dug into the foot of a knoll, and its yard lies in front.
            const vec2 facing = directionOf(headingOf(town - place.position));
            const vec2 knoll = place.position - facing * (kKnollRadius - 0.2F * place.radius);
            const vec2 yard = place.position + facing * (place.radius + 3.0F);
            const vec2 flank = 0.7F * kKnollRadius * vec2(facing.y, -facing.x);
            knolls.addStroke(knoll, knoll - 0.8F * kKnollRadius * facing + flank, kKnollRadius);
            knolls.addStroke(knoll, knoll - flank, 0.7F * kKnollRadius);
            clearings.addStroke(yard, yard, place.radius + 7.0F);
            clearings.addLane(town, yard, kLaneRadius);
        } else {
            clearings.addStroke(place.position, place.position, place.radius + 2.0F);
            clearings.addLane(town, place.position, kLaneRadius);
        }
    }
    addPassesBetweenTowns(clearings, scene.places);
    for (const Goal& goal : scene.goals) {
        const vec2 centre = 0.5F * (goal.rect.min + goal.rect.max);
        clearings.addStroke(goal.rect.min, goal.rect.max, kLaneRadius);
        clearings.addLane(nearestTown(scene.places, centre).value_or(0.5F * scene.size), centre, kLaneRadius);
    }
    return [clearings = std::move(clearings), knolls = std::move(knolls)](vec2 ground) {
        return valleyHeight(ground, clearings.at(ground), knolls.at(ground));
    };
}

} // namespace froblins::content
