#include "content/land/grown_valley.hpp"

#include <algorithm>

#include "content/land/noise.hpp"
#include "content/world.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

/// A ward is the unit of settlement: a town with five mines and three groves, like the scene's own.
constexpr float kAgentsPerWard = 4100.0F;
constexpr float kMostWards = 400.0F;
constexpr float kLandPerWard = 1.45F; ///< As a share of the scene's own size
constexpr float kLeastCellsPerWard = 128.0F * 128.0F;
constexpr float kWardRadius = 66.0F; ///< Metres of land that one claims

struct Claim {
    vec2 position;
    float radius;
};

class Settler {
public:
    explicit Settler(Scene& scene) : scene_(scene) {}

    void claim(vec2 position, float radius) { claims_.push_back({position, radius}); }

    /// Puts it on the best of a few spots: in the lowlands, and apart from the others but not far from them. The less
    /// room there is, the closer it settles.
    void settle(float wards) {
        const float radius = kWardRadius * std::sqrt(wards);
        const vec2 centre = findRoom(radius);
        claim(centre, radius);
        const int towns = std::max(static_cast<int>(wards), 1);
        const float first = random_.uniform(0.0F, 2.0F * kPi);
        const float townRadius = 24.0F * std::sqrt(std::min(wards, 1.0F));
        const float ring = towns == 1 ? 0.0F : 1.15F * townRadius / std::sin(kPi / static_cast<float>(towns));
        for (int town = 0; town < towns; ++town) {
            const float bearing = first + 2.0F * kPi * static_cast<float>(town) / static_cast<float>(towns);
            add(PlaceKind::Town, centre + ring * random_.uniform(0.95F, 1.2F) * directionOf(bearing), townRadius);
        }
        const float edge = 1.1F * ring + townRadius;
        surround(centre, PlaceKind::Mine, std::max(5.0F * wards, 2.0F), {edge + 24.0F, std::max(radius, edge + 34.0F)},
                 {3.6F, 4.4F});
        surround(centre, PlaceKind::Grove, std::max(3.0F * wards, 1.0F), {edge + 11.0F, edge + 26.0F}, {8.0F, 12.0F});
        surround(centre, PlaceKind::Boulder, 3.0F * wards, {edge + 5.0F, radius}, {1.1F, 2.2F});
        surround(centre, PlaceKind::Pond, random_.uniform(0.3F, 1.3F) * std::sqrt(wards), {edge + 14.0F, edge + 30.0F},
                 {7.0F, 12.0F});
    }

    void addLake(float radius) {
        constexpr int kTries = 20;
        for (int attempt = 0; attempt < kTries; ++attempt) {
            if (const vec2 centre = anySpot(); roomAt(centre) > 2.0F * radius) {
                claim(centre, 1.3F * radius);
                add(PlaceKind::Pond, centre, radius);
                return;
            }
        }
    }

    /// Keeps a winding strip unsettled, so that highlands rise there.
    void reserveRange(float length) {
        constexpr float kStep = 90.0F; // Metres
        vec2 spot = anySpot();
        float heading = headingOf(0.5F * scene_.size - spot) + random_.uniform(-1.0F, 1.0F);
        for (int step = 0; static_cast<float>(step) * kStep < length; ++step) {
            claim(spot, random_.uniform(80.0F, 135.0F));
            heading += random_.uniform(-0.45F, 0.45F);
            spot += kStep * directionOf(heading);
        }
    }

private:
    vec2 anySpot() { return scene_.size * vec2{random_.uniform(0.15F, 0.85F), random_.uniform(0.15F, 0.85F)}; }

    float roomAt(vec2 spot) const {
        float room = kInfinity;
        for (const Claim& other : claims_) {
            room = std::min(room, glm::distance(spot, other.position) - other.radius);
        }
        return room;
    }

    vec2 findRoom(float radius) {
        constexpr int kTries = 300;
        const float side = std::max(scene_.size.x, scene_.size.y);
        const vec2 margin = glm::min(vec2(radius + 14.0F), 0.5F * scene_.size);
        vec2 best{};
        float bestAppeal = -kInfinity;
        for (int attempt = 0; attempt < kTries; ++attempt) {
            const vec2 spot = glm::mix(margin, scene_.size - margin, vec2{random_.uniform(), random_.uniform()});
            const float spare = roomAt(spot) - radius;
            // The ranges that this leaves unsettled wind through the land, and fill its corners.
            const float upland = 0.8F * noise(3.3F * spot / side + 5.0F) +
                                 2.6F * std::pow(glm::length(spot / scene_.size - 0.45F), 2.0F);
            const float appeal = (spare < 0.0F ? spare / 14.0F : -spare / 150.0F) - upland;
            if (appeal > bestAppeal) {
                bestAppeal = appeal;
                best = spot;
            }
        }
        return best;
    }

    /// `distances` and `radii` are ranges. A place that finds no room is left out.
    void surround(vec2 centre, PlaceKind kind, float count, vec2 distances, vec2 radii) {
        constexpr int kTries = 30;
        // A mine has its knoll and its yard, and a pond its banks.
        const auto reachOf = [](const Place& place) {
            return place.kind == PlaceKind::Mine   ? 15.0F
                   : place.kind == PlaceKind::Pond ? 1.4F * place.radius
                                                   : place.radius;
        };
        for (int placed = 0, attempt = 0;
             static_cast<float>(placed) + 0.5F < count && attempt < kTries * static_cast<int>(count + 1.0F);
             ++attempt) {
            const float distance = random_.uniform(distances.x, distances.y);
            const vec2 position = centre + distance * directionOf(random_.uniform(0.0F, 2.0F * kPi));
            const Place place{kind, position, random_.uniform(radii.x, radii.y)};
            const bool isInside =
                position == glm::clamp(position, vec2(reachOf(place) + 4.0F), scene_.size - reachOf(place) - 4.0F);
            if (isInside && std::ranges::none_of(scene_.places, [&](const Place& other) {
                    return glm::distance(other.position, position) < reachOf(other) + reachOf(place) + 2.0F;
                })) {
                scene_.places.push_back(place);
                ++placed;
            }
        }
    }

    void add(PlaceKind kind, vec2 position, float radius) { scene_.places.push_back({kind, position, radius}); }

    Scene& scene_;
    std::vector<Claim> claims_;
    Random random_{0};
};

} // namespace

void growValley(Scene& scene, std::uint32_t agents) {
    const float wards = std::min(static_cast<float>(agents) / kAgentsPerWard, kMostWards);
    if (wards <= 1.0F) {
        return;
    }
    const vec2 own = scene.size;
    scene.land = Land::Country;
    const float area = own.x * own.y * kLandPerWard * (wards + 0.5F);
    const float width = std::max(1.1F * std::sqrt(area), 2.0F * own.x);
    scene.size = glm::round(glm::max(vec2(width, area / width), own));
    // The cells grow with the land, which keeps a route's solve affordable.
    const float cells = std::max(kLeastCellsPerWard * wards, own.x * own.y / (scene.cellSize * scene.cellSize));
    scene.cellSize = std::max(std::sqrt(scene.size.x * scene.size.y / cells), scene.size.x / (kMaxGridSide - 1));
    for (Group& group : scene.groups) {
        group.rect = {.max = scene.size};
    }

    Settler settler(scene);
    settler.claim(0.5F * own, 0.5F * own.x);
    // The largest settle first. Each size has about this share of the wards.
    constexpr std::array<vec2, 5> kSizesAndShares{
        {{6.0F, 0.16F}, {3.0F, 0.2F}, {2.0F, 0.14F}, {1.0F, 0.32F}, {0.5F, 1.0F}}};
    float left = wards - 1.0F;
    for (int range = 0; range < static_cast<int>(wards / 80.0F); ++range) {
        settler.reserveRange(0.36F * scene.size.x);
    }
    for (int lake = 0; lake < static_cast<int>(wards / 40.0F); ++lake) {
        settler.addLake(150.0F / std::sqrt(static_cast<float>(lake + 1)));
    }
    for (const vec2 size : kSizesAndShares) {
        const int count =
            static_cast<int>(size.y < 1.0F ? size.y * (wards - 1.0F) / size.x + 0.3F : std::ceil(left / size.x));
        for (int index = 0; index < count; ++index) {
            settler.settle(size.x);
            left -= size.x;
        }
    }
}

} // namespace froblins::content
