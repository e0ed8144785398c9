#include "content/land/paths.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "content/land/cells.hpp"
#include "content/land/noise.hpp"

namespace froblins::content {
namespace {

constexpr int kMostNodesASide = 700;
constexpr float kFeather = 2.0F; ///< Metres over which a path gives way to grass

/// The cheapest way to a town from every `stride`th open cell, by Dijkstra's algorithm.
class WaysHome {
public:
    explicit WaysHome(const World& world)
        : world_(world),
          stride_(divideRoundingUp(std::max(world.blocked.width(), world.blocked.height()), kMostNodesASide)),
          costs_(divideRoundingUp(world.blocked.width(), stride_), divideRoundingUp(world.blocked.height(), stride_),
                 kInfinity),
          next_(costs_.width(), costs_.height(), ivec2(-1)) {
        for (const Site& site : world.sites) {
            if (const auto start = site.kind == SiteKind::Town ? nodeNear(site.position, site.radius) : std::nullopt) {
                costs_(start->x, start->y) = 0.0F;
                frontier_.emplace(0.0F, start->y * costs_.width() + start->x);
            }
        }
        spread(clearances(world));
    }

    /// Empty if there is no way.
    std::vector<vec2> from(vec2 start, float reach) const {
        std::vector<vec2> way;
        for (ivec2 node = nodeNear(start, reach).value_or(ivec2(-1)); node.x >= 0; node = next_(node.x, node.y)) {
            way.push_back(groundOf(node));
        }
        return way;
    }

private:
    vec2 groundOf(ivec2 node) const { return centreOfCell(world_, node * stride_); }

    std::optional<ivec2> nodeNear(vec2 ground, float reach) const {
        const float step = world_.cellSize * static_cast<float>(stride_);
        const std::optional<vec2> open = nearestOpen(world_, ground, stride_ > 1 ? step : 0.0F, reach + 2.0F * step);
        return open ? std::optional(glm::min(ivec2(*open / step), costs_.size() - 1)) : std::nullopt;
    }

    void spread(const Grid<float>& room) {
        while (!frontier_.empty()) {
            const auto [cost, index] = frontier_.top();
            frontier_.pop();
            const ivec2 node(index % costs_.width(), index / costs_.width());
            if (cost > costs_(node.x, node.y)) {
                continue;
            }
            // Paths keep off the walls, and wander a little.
            const float toll = 1.0F + 0.45F * noise(groundOf(node) / 11.0F) +
                               2.0F / (0.5F + std::max(room(node.x * stride_, node.y * stride_), 0.0F));
            for (int neighbour = 0; neighbour < 9; ++neighbour) {
                const ivec2 step(neighbour % 3 - 1, neighbour / 3 - 1);
                const ivec2 to = node + step;
                const float total = cost + toll * glm::length(vec2(step));
                if (costs_.contains(to.x, to.y) && total < costs_(to.x, to.y) &&
                    world_.blocked(to.x * stride_, to.y * stride_) == 0) {
                    costs_(to.x, to.y) = total;
                    next_(to.x, to.y) = node;
                    frontier_.emplace(total, to.y * costs_.width() + to.x);
                }
            }
        }
    }

    using Entry = std::pair<float, int>;

    const World& world_;
    int stride_;
    Grid<float> costs_;
    Grid<ivec2> next_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier_;
};

void smooth(std::vector<vec2>& way) {
    constexpr int kPasses = 12;
    for (int pass = 0; pass < kPasses; ++pass) {
        for (std::size_t i = 1; i + 1 < way.size(); ++i) {
            way[i] = 0.25F * (way[i - 1] + 2.0F * way[i] + way[i + 1]);
        }
    }
}

void wearDisc(World& world, vec2 centre, float radius, float strength) {
    world.terrain.forSamplesAround(centre, radius + kFeather, [&](ivec2 sample, vec2 ground) {
        const float wear =
            strength * glm::smoothstep(radius + kFeather, radius - kFeather, glm::distance(ground, centre));
        std::uint8_t& own = world.wear(sample.x, sample.y);
        own = std::max(own, static_cast<std::uint8_t>(255.0F * wear));
    });
}

} // namespace

void wearPaths(World& world, std::span<const Place> places) {
    world.wear = Grid<std::uint8_t>(world.terrain.heights.width(), world.terrain.heights.height());
    const WaysHome ways(world);
    const auto wearWay = [&](vec2 start, float reach, float halfWidth) {
        std::vector<vec2> way = ways.from(start, reach);
        smooth(way);
        for (const vec2 point : way) {
            wearDisc(world, point, halfWidth * (1.0F + 0.25F * noise(point / 7.0F)), 1.0F);
        }
    };
    for (const Place& place : places) {
        if (place.kind == PlaceKind::Grove) {
            wearWay(place.position, place.radius, 1.3F);
        }
    }
    for (const Prop& prop : world.props) {
        if (prop.kind == PropKind::Mine) {
            const vec2 yard = prop.position + 1.4F * prop.radius * directionOf(prop.heading);
            wearWay(yard, 2.0F * prop.radius, 2.1F);
            wearDisc(world, yard, 1.3F * prop.radius, 1.0F);
        } else if (prop.kind == PropKind::Ore) {
            wearDisc(world, prop.position, prop.radius + 1.2F, 0.9F);
        } else if (prop.kind == PropKind::Hut) {
            wearDisc(world, prop.position + 0.8F * prop.radius * directionOf(prop.heading), prop.radius, 0.9F);
        } else if (prop.kind == PropKind::GoldHeap) {
            wearDisc(world, prop.position, 2.6F * prop.radius, 1.0F);
        }
    }
}

void wearRoads(World& world, std::span<const std::vector<vec2>> roads) {
    for (const std::vector<vec2>& road : roads) {
        for (std::size_t piece = 1; piece < road.size(); ++piece) {
            const int steps = static_cast<int>(glm::distance(road[piece - 1], road[piece])) + 1;
            for (int step = 0; step < steps; ++step) {
                const vec2 point =
                    glm::mix(road[piece - 1], road[piece], static_cast<float>(step) / static_cast<float>(steps));
                wearDisc(world, point, 3.2F * (1.0F + 0.2F * noise(point / 9.0F)), 1.0F);
            }
        }
    }
}

} // namespace froblins::content
