#include "content/props/grass_tile.hpp"

#include <glm/packing.hpp>

#include "content/world.hpp"
#include "core/random.hpp"

namespace froblins::content::props {
namespace {

constexpr int kPlants = 96; ///< In a tile
constexpr int kPlantsPerFlower = 15;
/// Square roots of albedo.
constexpr std::array<vec3, 4> kPetals = {
    {{0.95F, 0.95F, 0.9F}, {1.0F, 0.85F, 0.15F}, {0.62F, 0.45F, 0.98F}, {1.0F, 0.42F, 0.45F}}};

class TileBuilder {
public:
    void addPlant(int index) {
        // The R2 sequence: every prefix of it is evenly spread.
        const vec2 root = glm::fract(vec2(0.7548777F, 0.5698403F) * static_cast<float>(index + 1)) - 0.5F;
        plant_ = vec3(root + 0.05F * directionOf(random_.uniform(0.0F, 2.0F * kPi)),
                      (static_cast<float>(index) + 0.5F) / kPlants);
        if (index % kPlantsPerFlower == 2) {
            addFlower(kPetals.at(index / kPlantsPerFlower % kPetals.size()));
        } else {
            addTuft(index < kPlants / 8 ? 1.3F : 0.9F);
        }
    }

    GrassTile tile;

private:
    void add(vec3 offset, vec4 paint) { tile.vertices.push_back({plant_, offset, glm::packUnorm4x8(paint)}); }

    void addTriangle(std::size_t a, std::size_t b, std::size_t c) {
        for (const std::size_t corner : {a, b, c}) {
            tile.indices.push_back(static_cast<std::uint16_t>(corner));
        }
    }

    void addBlade(float heading, vec3 tip, float halfWidth) {
        const vec2 across = halfWidth * directionOf(heading);
        const vec3 foot(0.25F * tip.x, -0.02F, 0.25F * tip.z);
        const vec4 dark(0.24F, 0.27F, 0.28F, 0.0F);
        add(foot - vec3(across.x, 0.0F, across.y), dark);
        add(foot + vec3(across.x, 0.0F, across.y), dark);
        add(tip, vec4(vec3(0.72F, 0.64F, 0.5F) * random_.uniform(0.65F, 1.2F), 0.0F));
        addTriangle(tile.vertices.size() - 3, tile.vertices.size() - 2, tile.vertices.size() - 1);
    }

    void addTuft(float size) {
        constexpr int kBlades = 5;
        for (int blade = 0; blade < kBlades; ++blade) {
            const float heading = 2.0F * kPi * (static_cast<float>(blade) + random_.uniform()) / kBlades;
            const vec2 lean = random_.uniform(0.04F, 0.13F) * directionOf(heading);
            addBlade(heading + random_.uniform(0.8F, 2.3F), size * vec3(lean.x, random_.uniform(0.09F, 0.2F), lean.y),
                     0.021F * size);
        }
    }

    /// Five kite-shaped petals round a raised heart, on a stalk of two crossed blades.
    void addFlower(vec3 petals) {
        constexpr int kPetalCount = 5;
        const vec3 head(0.03F, random_.uniform(0.09F, 0.16F), 0.0F);
        const vec2 tilt = 0.7F * directionOf(random_.uniform(0.0F, 2.0F * kPi));
        addBlade(0.0F, head, 0.012F);
        addBlade(0.5F * kPi, head, 0.012F);
        const auto addPoint = [&](float turn, float radius, float rise, vec3 color) {
            const vec2 out = radius * directionOf(2.0F * kPi * turn / kPetalCount);
            add(head + vec3(out.x, rise + glm::dot(out, tilt), out.y), vec4(color, 1.0F));
        };
        const std::size_t heart = tile.vertices.size();
        addPoint(0.0F, 0.0F, 0.004F, {1.0F, 0.72F, 0.05F});
        for (int petal = 0; petal < kPetalCount; ++petal) {
            const auto turn = static_cast<float>(petal);
            const std::size_t first = tile.vertices.size();
            addPoint(turn - 0.33F, 0.03F, 0.009F, 0.85F * petals);
            addPoint(turn + 0.33F, 0.03F, 0.009F, petals);
            addPoint(turn, 0.046F, 0.008F, petals);
            addTriangle(heart, first, first + 1);
            addTriangle(first, first + 2, first + 1);
        }
    }

    Random random_{3};
    vec3 plant_{};
};

} // namespace

GrassTile modelGrassTile() {
    TileBuilder builder;
    builder.tile.indicesUpTo.push_back(0);
    for (int plant = 0; plant < kPlants; ++plant) {
        builder.addPlant(plant);
        builder.tile.indicesUpTo.push_back(count32(builder.tile.indices));
    }
    return std::move(builder.tile);
}

} // namespace froblins::content::props
