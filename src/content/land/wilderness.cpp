// Scatters the trees and rocks that are scenery only.
#include <algorithm>
#include <cmath>

#include "content/land/cells.hpp"
#include "content/land/landform.hpp"
#include "content/land/noise.hpp"
#include "content/land/places.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kSpacing = 3.4F;      ///< Metres between the points that are tried
constexpr float kWoodsReach = 130.0F; ///< Metres beyond the world's edge
constexpr float kMostPoints = 400000.0F;

bool touchesOpenGround(const World& world, vec2 centre, float radius) {
    constexpr int kProbes = 10;
    for (int probe = 0; probe < kProbes; ++probe) {
        if (isOpen(world, centre + radius * directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes))) {
            return true;
        }
    }
    return isOpen(world, centre);
}

bool isOnAWall(const World& world, vec2 ground) {
    const ivec2 cell(glm::floor(ground / world.cellSize));
    return world.walls.contains(cell.x, cell.y) && world.walls(cell.x, cell.y) != 0;
}

std::optional<Prop> wildPropAt(const World& world, vec2 position, Random& random) {
    const float outside = glm::distance(position, glm::clamp(position, vec2(0.0F), world.size));
    const float slope = glm::length(world.terrain.gradientAt(position, 1.0F));
    const float chance = random.uniform();
    Prop prop{.position = position, .heading = random.uniform(0.0F, 2.0F * kPi), .variant = random.bits()};
    if (slope > 1.15F * kSteepestWalk && outside < 25.0F && chance < 0.55F) {
        prop.kind = PropKind::Boulder;
        prop.radius = random.uniform(1.0F, 2.4F);
        return prop;
    }
    const float woods = glm::smoothstep(-0.1F, 0.45F, fractalNoise(position / 42.0F + 7.0F, 2));
    const float thinning = glm::smoothstep(kWoodsReach, 0.1F * kWoodsReach, outside);
    if (slope < 1.1F * kSteepestWalk && chance < (0.02F + 0.5F * woods) * thinning) {
        prop.kind = PropKind::Tree;
        prop.radius = random.uniform(0.9F, 1.5F) * (1.0F + 0.3F * woods + outside / kWoodsReach * 0.4F);
        return prop;
    }
    return std::nullopt;
}

} // namespace

void plantWilderness(World& world, std::uint32_t seed) {
    const vec2 extent = world.size + 2.0F * kWoodsReach;
    const float spacing = std::max(kSpacing, std::sqrt(extent.x * extent.y / kMostPoints));
    const ivec2 points(extent / spacing);
    Random random(seed);
    std::vector<Prop> planted;
    for (int index = 0; index < points.x * points.y; ++index) {
        const vec2 jitter{random.uniform(0.1F, 0.9F), random.uniform(0.1F, 0.9F)};
        const vec2 position = spacing * (vec2(index % points.x, index / points.x) + jitter) - kWoodsReach;
        if (isOpen(world, position) || isOnAWall(world, position)) {
            continue;
        }
        const std::optional<Prop> prop = wildPropAt(world, position, random);
        if (prop && !touchesOpenGround(world, position, 0.75F * prop->radius)) {
            planted.push_back(*prop);
        }
    }
    for (const Prop& prop : planted) {
        blockDisc(world, prop.position, prop.radius);
        world.props.push_back(prop);
    }
}

} // namespace froblins::content
