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
constexpr float kWoodsReach = 110.0F; ///< Metres beyond the world's edge
constexpr float kMostPoints = 300000.0F;

/// Where the props and paths are, coarsely.
class Traffic {
public:
    explicit Traffic(const World& world) {
        const ivec2 size = ivec2(world.size / kCell) + 1;
        busy_ = Grid<std::uint8_t>(size.x, size.y);
        for (const Prop& prop : world.props) {
            mark(prop.position);
        }
        for (int y = 0; y < world.wear.height(); ++y) {
            for (int x = 0; x < world.wear.width(); ++x) {
                if (world.wear(x, y) > 0) {
                    mark(world.terrain.groundOf(vec2(x, y)));
                }
            }
        }
    }

    bool isWithin(vec2 ground, float reach) const {
        const ivec2 first = glm::max(ivec2(glm::floor((ground - reach) / kCell)), 0);
        const ivec2 last = glm::min(ivec2(glm::floor((ground + reach) / kCell)), busy_.size() - 1);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                if (busy_(x, y) != 0 && glm::distance((vec2(x, y) + 0.5F) * kCell, ground) < reach + 0.7F * kCell) {
                    return true;
                }
            }
        }
        return false;
    }

private:
    static constexpr float kCell = 2.0F; ///< Metres

    void mark(vec2 ground) {
        const ivec2 cell = glm::clamp(ivec2(ground / kCell), ivec2(0), busy_.size() - 1);
        busy_(cell.x, cell.y) = 1;
    }

    Grid<std::uint8_t> busy_;
};

/// Whether `test` holds at a disc's centre or somewhere on its rim.
template <typename Test>
bool holdsAnywhere(vec2 centre, float radius, Test test) {
    constexpr int kProbes = 8;
    for (int probe = 0; probe < kProbes; ++probe) {
        if (test(centre + radius * directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes))) {
            return true;
        }
    }
    return test(centre);
}

bool isOnAWall(const World& world, vec2 ground) {
    const ivec2 cell(glm::floor(ground / world.cellSize));
    return world.walls.contains(cell.x, cell.y) && world.walls(cell.x, cell.y) != 0;
}

bool isByACamera(const World& world, vec2 ground) {
    constexpr float kClearView = 14.0F; // Metres
    return std::ranges::any_of(world.cameras, [&](const auto& named) {
        return glm::distance(named.second.eye, world.terrain.pointAt(ground)) < kClearView;
    });
}

std::optional<Prop> wildPropAt(const World& world, vec2 position, Random& random) {
    const float outside = glm::distance(position, glm::clamp(position, vec2(0.0F), world.size));
    const float slope = glm::length(world.terrain.gradientAt(position, 1.0F));
    const float chance = random.uniform();
    Prop prop{.position = position, .heading = random.uniform(0.0F, 2.0F * kPi), .variant = random.bits()};
    if (slope > 1.15F * kSteepestWalk && outside < 15.0F && chance < 0.6F) {
        prop.kind = PropKind::Boulder;
        prop.radius = random.uniform(1.4F, 3.1F);
        return prop;
    }
    const float woods = glm::smoothstep(-0.05F, 0.5F, fractalNoise(position / 36.0F + 7.0F, 2));
    const float thinning = glm::smoothstep(kWoodsReach, 0.1F * kWoodsReach, outside);
    if (slope < 1.1F * kSteepestWalk && chance < (0.02F + 0.5F * woods) * thinning) {
        prop.kind = PropKind::Tree;
        prop.radius = random.uniform(0.9F, 1.5F) * (1.0F + 0.3F * woods + 0.4F * outside / kWoodsReach);
        return prop;
    }
    return std::nullopt;
}

} // namespace

void plantWilderness(World& world, bool onQuietGround, std::uint32_t seed) {
    constexpr float kQuietDistance = 9.0F; // Metres from any path or prop
    constexpr float kWayPast = 1.5F;       // Metres between it and a wall
    const Traffic traffic(world);
    const auto fits = [&](const Prop& prop) {
        if (!holdsAnywhere(prop.position, 0.75F * prop.radius, [&](vec2 at) { return isOpen(world, at); })) {
            // A wall so thick that it is really a bank may bear woods.
            const bool onAThinWall =
                isOnAWall(world, prop.position) &&
                holdsAnywhere(prop.position, prop.radius + kWayPast, [&](vec2 at) { return !isOnAWall(world, at); });
            return !onAThinWall && !traffic.isWithin(prop.position, prop.radius);
        }
        const float quiet = prop.kind == PropKind::Tree ? kQuietDistance : 0.4F * kQuietDistance;
        return onQuietGround && !traffic.isWithin(prop.position, quiet) &&
               !holdsAnywhere(prop.position, prop.radius + kWayPast, [&](vec2 at) { return isOnAWall(world, at); });
    };
    const vec2 extent = world.size + 2.0F * kWoodsReach;
    const float spacing = std::max(kSpacing, std::sqrt(extent.x * extent.y / kMostPoints));
    const ivec2 points(extent / spacing);
    Random random(seed);
    std::vector<Prop> planted;
    for (int index = 0; index < points.x * points.y; ++index) {
        const vec2 jitter{random.uniform(0.1F, 0.9F), random.uniform(0.1F, 0.9F)};
        const vec2 position = spacing * (vec2(index % points.x, index / points.x) + jitter) - kWoodsReach;
        if (const std::optional<Prop> prop = wildPropAt(world, position, random);
            prop && fits(*prop) && !isByACamera(world, position)) {
            planted.push_back(*prop);
        }
    }
    for (const Prop& prop : planted) {
        blockDisc(world, prop.position, prop.radius);
        world.props.push_back(prop);
    }
}

} // namespace froblins::content
