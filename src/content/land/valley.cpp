#include "content/land/valley.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/noise.hpp"
#include "content/land/places.hpp"
#include "content/land/plan.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kPlanSpacing = 1.5F; ///< Metres
constexpr float kHillWidth = 22.0F;  ///< Metres from a clearing at which the hills stop rising
constexpr float kHighlandWidth = 200.0F;
constexpr float kLaneRadius = 8.0F;
constexpr float kRoadRadius = 7.0F;
constexpr float kKnollRadius = 11.0F;

/// Ranges, which rise with the distance from the nearest clearing.
float highlandHeight(vec2 ground, const Plan& lowlands) {
    constexpr float kFirstRise = 34.0F; // Metres
    if (lowlands.at(ground) < kFirstRise - 4.0F) {
        return 0.0F;
    }
    const auto massif = [&](vec2 at) {
        return 90.0F * glm::smoothstep(kFirstRise, kHighlandWidth, lowlands.at(at)) *
               (0.28F + ridgedNoise(at / 230.0F, 0.09F));
    };
    return eroded(massif, ground, 2.0F);
}

float valleyHeight(vec2 ground, float fromClearing, float fromKnoll) {
    const float floor = 1.1F * fractalNoise(ground / 34.0F + 4.0F, 2) + 5.0F * noise(ground / 210.0F + 0.5F);
    if (fromClearing < -3.0F && fromKnoll > 2.0F) {
        return floor;
    }
    const float ragged = fractalNoise(ground / 9.0F, 3);
    // Buttresses with clefts between, for the cliffs.
    const float clefts = 1.1F * std::abs(noise(ground / 3.4F)) + 0.45F * std::abs(noise(ground / 1.4F + 5.0F)) - 0.5F;
    const float inland = fromClearing + 1.7F * ragged + clefts;
    const float craggy = glm::smoothstep(-0.35F, 0.25F, noise(ground / 31.0F + 20.0F));
    const float crags = 3.6F * glm::smoothstep(0.0F, 3.2F, inland) + 2.8F * glm::smoothstep(6.0F, 8.6F, inland);
    const float downs =
        glm::smoothstep(-2.0F, kHillWidth, fromClearing) * (5.5F + 3.5F * fractalNoise(ground / 24.0F, 2));
    const float hills = downs + crags * craggy;
    const float knoll = 5.2F * glm::smoothstep(0.6F, -3.2F, fromKnoll + 1.3F * ragged - clefts) +
                        (4.0F + 1.5F * ragged) * glm::smoothstep(-2.0F, -11.0F, fromKnoll + ragged);
    return floor + std::hypot(hills, knoll);
}

} // namespace

std::vector<std::vector<vec2>> roadsBetweenTowns(std::span<const Place> places) {
    std::vector<vec2> towns;
    for (const Place& place : places) {
        if (place.kind == PlaceKind::Town) {
            towns.push_back(place.position);
        }
    }
    // The relative neighbourhood graph: two towns are joined unless a third is nearer to both.
    std::vector<std::vector<vec2>> roads;
    for (const vec2& town : towns) {
        std::vector<vec2> others = towns;
        std::ranges::stable_sort(others, {}, [&](vec2 other) { return glm::distance(other, town); });
        for (auto other = others.begin(); other != others.end(); ++other) {
            const float length = glm::distance(*other, town);
            const bool isFirstOfPair = std::pair(town.x, town.y) < std::pair(other->x, other->y);
            if (isFirstOfPair && std::none_of(others.begin(), other, [&](vec2 third) {
                    return glm::distance(third, *other) < length && glm::distance(third, town) < length;
                })) {
                roads.push_back(windingLine(town, *other));
            }
        }
    }
    return roads;
}

Landform valleyLandform(const Scene& scene) {
    Plan clearings(scene.size, kPlanSpacing, kHillWidth);
    Plan knolls(scene.size, kPlanSpacing, kHillWidth);
    Plan lowlands(scene.size, 4.0F * kPlanSpacing, kHighlandWidth);
    const auto clear = [&](const std::vector<vec2>& line, float radius) {
        clearings.addStroke(line, radius);
        lowlands.addStroke(line, radius);
    };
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
            clear({yard, yard + 3.0F * facing}, place.radius + 8.0F);
            clear(windingLine(town, yard), kLaneRadius);
        } else {
            clear({place.position, place.position}, place.radius + 2.0F);
            if (place.kind != PlaceKind::Pond || glm::distance(town, place.position) < kHighlandWidth / 3.0F) {
                clear(windingLine(town, place.position), kLaneRadius);
            }
        }
    }
    for (const std::vector<vec2>& road : roadsBetweenTowns(scene.places)) {
        clear(road, kRoadRadius);
    }
    for (const Goal& goal : scene.goals) {
        const vec2 centre = 0.5F * (goal.rect.min + goal.rect.max);
        clear({goal.rect.min, goal.rect.max}, kLaneRadius);
        clear(windingLine(nearestTown(scene.places, centre).value_or(0.5F * scene.size), centre), kLaneRadius);
    }
    return [hasHighlands = scene.land == Land::Country, lowlands = std::move(lowlands),
            clearings = std::move(clearings), knolls = std::move(knolls)](vec2 ground) {
        return valleyHeight(ground, clearings.at(ground), knolls.at(ground)) +
               (hasHighlands ? highlandHeight(ground, lowlands) : 0.0F);
    };
}

} // namespace froblins::content
