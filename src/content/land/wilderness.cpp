#include "content/land/wilderness.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/cells.hpp"
#include "content/land/landform.hpp"
#include "content/land/noise.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kSpacing = 4.2F;      ///< Metres between the points that are tried
constexpr float kWoodsReach = 480.0F; ///< Metres beyond the world's edge
constexpr float kMostPoints = 500000.0F;
constexpr float kTreeLine = 78.0F; ///< In the standard valley's metres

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

/// A camera looks through a wedge, and wants a little room behind it.
bool isByACamera(const World& world, vec2 ground) {
    constexpr float kClearView = 17.0F; // Metres
    return std::ranges::any_of(world.cameras, [&](const auto& named) {
        const Viewpoint& view = named.second;
        const vec3 ahead = view.eye + 0.6F * kClearView * glm::normalize(view.target - view.eye);
        return glm::distance(ahead, world.terrain.pointAt(ground, 2.0F)) < kClearView;
    });
}

float distanceOutside(const World& world, vec2 ground) {
    return glm::distance(ground, glm::clamp(ground, vec2(0.0F), world.size));
}

/// From 0 to 1. Woods are copses among the hills, and a forest with glades on the mountains' lower slopes.
float woodsAt(const World& world, vec2 ground, float scale) {
    const float wild = std::max(glm::smoothstep(0.0F, 60.0F, distanceOutside(world, ground)),
                                glm::smoothstep(12.0F, 26.0F, world.terrain.heightAt(ground)));
    const float stands =
        fractalNoise(ground / 40.0F + 7.0F, 2) + wild * (0.2F + 0.9F * noise(ground / (130.0F * std::sqrt(scale))));
    const float altitude = world.terrain.heightAt(ground) / scale + 14.0F * stands;
    const float slope = glm::length(world.terrain.gradientAt(ground, 1.5F));
    return glm::smoothstep(0.0F, 0.35F, stands) * glm::smoothstep(kTreeLine + 12.0F, kTreeLine - 12.0F, altitude) *
           glm::smoothstep(1.0F, 0.75F, slope - 0.25F * wild);
}

std::optional<Prop> wildPropAt(const World& world, vec2 position, float sparseness, Random& random) {
    const float outside = distanceOutside(world, position);
    const float slope = glm::length(world.terrain.gradientAt(position, 1.0F));
    const float chance = random.uniform();
    Prop prop{.position = position, .heading = random.uniform(0.0F, 2.0F * kPi), .variant = random.bits()};
    const float size = random.uniform();
    // Crags stand in the low cliffs that the crowd passes; a whole mountainside of them would look strewn.
    const auto isOpenAt = [&](vec2 at) { return isOpen(world, at); };
    if (slope > 1.1F * kSteepestWalk &&
        (holdsAnywhere(position, 9.0F, isOpenAt) ? chance < 0.75F : outside < 15.0F && chance < 0.03F)) {
        prop.kind = PropKind::Boulder;
        prop.radius = glm::mix(1.6F, 3.4F, size);
        return prop;
    }
    const ivec2 sample(glm::round(world.terrain.sampleOf(position)));
    const float woods = static_cast<float>(world.woods.clamped(sample.x, sample.y)) / 255.0F;
    // Far off, fewer and larger trees make the same forest.
    const float far = glm::smoothstep(20.0F, 0.6F * kWoodsReach, outside);
    if (chance <
        woods * glm::mix(0.5F, 0.34F, far) * sparseness + (slope < kSteepestWalk && outside < 90.0F ? 0.012F : 0.0F)) {
        const float firs = 0.3F + 0.55F * noise(position / 55.0F - 4.0F) + 0.6F * far;
        prop.kind = random.uniform() < firs ? PropKind::Fir : PropKind::Tree;
        prop.radius = glm::mix(0.8F, 1.35F, size) * (1.0F + 0.5F * far) * std::sqrt(sparseness);
        // One broadleaf in eight has turned.
        prop.variant =
            prop.variant / 6 * 6 + (prop.kind == PropKind::Tree && random.uniform() < 0.125F ? 2 : random.below(2));
        return prop;
    }
    if (slope < kSteepestWalk && chance > 0.9F - 0.25F * woods && holdsAnywhere(position, 14.0F, isOpenAt)) {
        prop.kind = chance > 0.975F ? PropKind::Boulder : PropKind::Bush;
        prop.radius = glm::mix(0.6F, 1.4F, size);
        return prop;
    }
    return std::nullopt;
}

Grid<std::uint8_t> mapOfWoods(const World& world) {
    const float scale = landscapeScale(world.size);
    Grid<std::uint8_t> woods(world.terrain.heights.width(), world.terrain.heights.height());
    parallelFor(woods.height(), [&](std::size_t row) {
        for (ivec2 sample(0, row); sample.x < woods.width(); ++sample.x) {
            woods(sample.x, sample.y) =
                static_cast<std::uint8_t>(255.0F * woodsAt(world, world.terrain.groundOf(sample), scale));
        }
    });
    return woods;
}

bool isUnderWater(const World& world, vec2 ground, float margin) {
    return std::ranges::any_of(
        world.ponds, [&](const Pond& pond) { return glm::distance(pond.position, ground) < pond.radius + margin; });
}

} // namespace

void plantWilderness(World& world, bool onQuietGround, std::uint32_t seed) {
    constexpr float kQuietDistance = 9.0F; // Metres from any path or prop
    constexpr float kWayPast = 1.5F;       // Metres between it and a wall
    const Traffic traffic(world);
    world.woods = mapOfWoods(world);
    const auto fits = [&](const Prop& prop) {
        if (!holdsAnywhere(prop.position, 0.75F * prop.radius, [&](vec2 at) { return isOpen(world, at); })) {
            // A wall so thick that it is really a bank may bear woods.
            const bool onAThinWall =
                isOnAWall(world, prop.position) &&
                holdsAnywhere(prop.position, prop.radius + kWayPast, [&](vec2 at) { return !isOnAWall(world, at); });
            return !onAThinWall && !traffic.isWithin(prop.position, prop.radius);
        }
        const float quiet = extentOf(prop).height > 4.0F ? kQuietDistance : 0.4F * kQuietDistance;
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
        if (const std::optional<Prop> prop = wildPropAt(world, position, std::min(spacing / kSpacing, 1.8F), random);
            prop && fits(*prop) && !isByACamera(world, position) && !isUnderWater(world, position, prop->radius)) {
            planted.push_back(*prop);
        }
    }
    for (const Prop& prop : planted) {
        blockDisc(world, prop.position, prop.radius);
        world.props.push_back(prop);
    }
}

} // namespace froblins::content
