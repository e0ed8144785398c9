#include "content/props/grass_tile.hpp"

#include <glm/packing.hpp>

#include "content/world.hpp"
#include "core/random.hpp"

namespace froblins::content::props {
namespace {

constexpr int kPlants = 560; ///< In a tile
constexpr int kPebbles = 48;
constexpr int kPlantsPerFlower = 67;
/// Square roots of albedo.
constexpr std::array<vec3, 4> kPetals = {
    {{0.95F, 0.95F, 0.9F}, {1.0F, 0.85F, 0.15F}, {0.62F, 0.45F, 0.98F}, {1.0F, 0.42F, 0.45F}}};

class TileBuilder {
public:
    /// Calls `model` for each of so many plants.
    GrassTile build(int count, void (TileBuilder::*model)(int)) && {
        tile_.indicesUpTo.push_back(0);
        for (int index = 0; index < count; ++index) {
            // The R2 sequence: every prefix of it is evenly spread.
            const vec2 root = glm::fract(vec2(0.7548777F, 0.5698403F) * static_cast<float>(index + 1)) - 0.5F;
            plant_ = vec3(root + 0.04F * directionOf(random_.uniform(0.0F, 2.0F * kPi)),
                          (static_cast<float>(index) + 0.5F) / static_cast<float>(count));
            (this->*model)(index);
            tile_.indicesUpTo.push_back(count32(tile_.indices));
        }
        return std::move(tile_);
    }

    void addPlant(int index) {
        if (index % kPlantsPerFlower == 11) {
            addFlower(kPetals.at(index / kPlantsPerFlower % kPetals.size()));
            return;
        }
        // The first are seen from afar, where a straight blade will do.
        constexpr int kBlades = 3;
        for (int blade = 0; blade < kBlades; ++blade) {
            const float heading = 2.0F * kPi * (static_cast<float>(blade) + random_.uniform()) / kBlades;
            const vec2 lean = random_.uniform(0.03F, 0.12F) * directionOf(heading);
            const float height = random_.uniform(0.1F, 0.22F) * (index % 9 == 0 ? 1.35F : 1.0F);
            addBlade(heading + random_.uniform(0.9F, 2.2F), {lean.x, height, lean.y}, 0.0095F, index >= kPlants / 4);
        }
    }

    /// A low dome. The first are the largest.
    void addPebble(int index) {
        constexpr int kSides = 6;
        const float size = 0.075F / std::sqrt(1.0F + 0.3F * static_cast<float>(index)) * random_.uniform(0.7F, 1.1F);
        const vec3 tone = vec3(0.3F, 0.38F, 0.55F) * random_.uniform(0.7F, 1.25F);
        const std::size_t top = tile_.vertices.size();
        add({0.0F, 0.62F * size, 0.0F}, vec4(tone, 0.0F));
        for (int side = 0; side < kSides; ++side) {
            const vec2 out = size * random_.uniform(0.75F, 1.15F) *
                             directionOf(2.0F * kPi * static_cast<float>(side) / kSides) * vec2(1.0F, 0.75F);
            add({0.7F * out.x, 0.45F * size, 0.7F * out.y}, vec4(tone, 0.0F));
            add({out.x, -0.1F * size, out.y}, vec4(0.5F * tone, 0.0F));
            const std::size_t own = top + 1 + 2 * static_cast<std::size_t>(side);
            const std::size_t next = top + 1 + 2 * static_cast<std::size_t>((side + 1) % kSides);
            addTriangle(top, own, next);
            addTriangle(own, own + 1, next + 1);
            addTriangle(own, next + 1, next);
        }
    }

private:
    void add(vec3 offset, vec4 paint, vec2 side = {}) {
        tile_.vertices.push_back({plant_, offset, side, glm::packUnorm4x8(paint)});
    }

    void addTriangle(std::size_t a, std::size_t b, std::size_t c) {
        for (const std::size_t corner : {a, b, c}) {
            tile_.indices.push_back(static_cast<std::uint16_t>(corner));
        }
    }

    void addBlade(float heading, vec3 tip, float halfWidth, bool isCurved = false) {
        const vec2 across = halfWidth * directionOf(heading);
        const vec4 dark(0.19F, 0.23F, 0.26F, 0.0F);
        const vec4 light(vec3(random_.uniform(0.42F, 0.62F), 0.5F, 0.42F) * random_.uniform(0.7F, 1.2F), 0.0F);
        const auto addPair = [&](vec3 share, vec4 paint, float width) {
            add(share * tip, paint, -width * across);
            add(share * tip, paint, width * across);
            return tile_.vertices.size() - 2;
        };
        std::size_t last = addPair({0.3F, -0.1F, 0.3F}, dark, 1.0F);
        if (isCurved) {
            addPair({0.55F, 0.62F, 0.55F}, glm::mix(dark, light, 0.7F), 0.85F);
            addTriangle(last, last + 1, last + 3);
            addTriangle(last, last + 3, last + 2);
            last += 2;
        }
        add(isCurved ? tip * vec3(1.3F, 1.0F, 1.3F) : tip, light);
        addTriangle(last, last + 1, last + 2);
    }

    /// Five kite-shaped petals round a raised heart, on a stalk of two crossed blades.
    void addFlower(vec3 petals) {
        constexpr int kPetalCount = 5;
        const vec3 head(0.03F, random_.uniform(0.12F, 0.19F), 0.0F);
        const vec2 tilt = 0.7F * directionOf(random_.uniform(0.0F, 2.0F * kPi));
        addBlade(0.0F, head, 0.005F);
        addBlade(0.5F * kPi, head, 0.005F);
        const auto addPoint = [&](float turn, float radius, float rise, vec3 color) {
            const vec2 out = 0.7F * radius * directionOf(2.0F * kPi * turn / kPetalCount);
            add(head + vec3(out.x, rise + glm::dot(out, tilt), out.y), vec4(color, 1.0F));
        };
        const std::size_t heart = tile_.vertices.size();
        addPoint(0.0F, 0.0F, 0.004F, {1.0F, 0.72F, 0.05F});
        for (int petal = 0; petal < kPetalCount; ++petal) {
            const auto turn = static_cast<float>(petal);
            const std::size_t first = tile_.vertices.size();
            addPoint(turn - 0.33F, 0.03F, 0.009F, 0.85F * petals);
            addPoint(turn + 0.33F, 0.03F, 0.009F, petals);
            addPoint(turn, 0.046F, 0.008F, petals);
            addTriangle(heart, first, first + 1);
            addTriangle(first, first + 2, first + 1);
        }
    }

    GrassTile tile_;
    Random random_{3};
    vec3 plant_{};
};

} // namespace

GrassTile modelGrassTile() {
    return TileBuilder().build(kPlants, &TileBuilder::addPlant);
}

GrassTile modelPebbleTile() {
    return TileBuilder().build(kPebbles, &TileBuilder::addPebble);
}

} // namespace froblins::content::props
