#include "content/land/horde.hpp"

#include "content/land/cells.hpp"
#include "content/land/noise.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

constexpr float kHordeDensity = 1.15F;  ///< Agents to a square metre
constexpr float kShortestPass = 300.0F; ///< Metres; in a shorter one the ways between the banks would close
/// The world's width, as a share of its length.
constexpr float kPassAspect = 0.6F;

/// The valley's shape, in shares of the world's length. `along` is 0 at the pass, where y = 0, and 1 at the far end.
float middleOfFloor(float along) {
    return 0.5F * kPassAspect + 0.07F * std::sin(7.5F * along - 1.1F) * glm::smoothstep(0.02F, 0.4F, along) -
           0.17F * glm::smoothstep(0.78F, 1.05F, along);
}

float halfWidthOfFloor(float along) {
    return 0.036F + 0.125F * glm::smoothstep(0.0F, 0.42F, along) - 0.14F * glm::smoothstep(0.55F, 1.0F, along);
}

/// It falls from the pass and rises again far off. Since it is hollow, all of it shows from the top.
float heightOfFloor(float along) {
    const float down = std::max(0.42F - std::max(along, 0.0F), 0.0F);
    const float up = std::max(std::min(along, 1.1F) - 0.42F, 0.0F);
    return 0.3F * down * down + 0.17F * up * up;
}

/// How far a point lies beyond the floor's edge; negative on it. Wooded knolls stand in the floor like islands, and
/// long banks braid the crowd like a river.
float beyondFloor(vec2 at) {
    const float ragged = 0.022F * fractalNoise(9.0F * at, 3) * glm::smoothstep(0.0F, 0.25F, at.y);
    const float across = at.x - middleOfFloor(at.y);
    const float fromSides = std::abs(across) - halfWidthOfFloor(at.y) + ragged;
    const float nearPass = glm::smoothstep(0.1F, 0.045F, at.y);
    const float fromKnolls = 0.05F * (noise(11.0F * at + 3.0F) - 0.42F - nearPass);
    const vec2 alongStream(across / halfWidthOfFloor(std::min(at.y, 0.6F)) + 0.07F * noise(24.0F * at), at.y);
    const float fromBanks = 0.008F * (fractalNoise(alongStream * vec2(5.5F, 14.0F), 2) - 0.22F - 1.5F * nearPass);
    return std::max({fromSides, fromKnolls, fromBanks});
}

/// The floor's area, as a share of the square of the world's length.
float floorShare() {
    constexpr int kSamples = 160;
    int inside = 0;
    for (int index = 0; index < kSamples * kSamples; ++index) {
        const vec2 at = (vec2(index % kSamples, index / kSamples) + 0.5F) / float{kSamples};
        inside += beyondFloor(at * vec2(kPassAspect, 1.0F)) < 0.0F ? 1 : 0;
    }
    return kPassAspect * static_cast<float>(inside) / (kSamples * kSamples);
}

} // namespace

Scene hordeScene(std::uint32_t agents) {
    constexpr std::array kSpeeds{1.15F, 1.25F, 1.35F};
    const float filled = std::round(std::sqrt(static_cast<float>(agents) / (kHordeDensity * floorShare())));
    const float length = std::max(filled, kShortestPass);
    const float rear = length * glm::mix(0.08F, 1.0F, filled * filled / (length * length));
    Scene scene{.file = "horde",
                .size = {std::round(kPassAspect * length), length},
                .cellSize = std::max(0.6F, length / 1500.0F),
                .land = Land::Pass};
    scene.goals = {{"pass", {{0.0F, 0.0F}, {scene.size.x, 3.0F}}}};
    for (std::uint32_t pace = 0; pace < kSpeeds.size(); ++pace) {
        scene.groups.push_back({.count = (agents + count32(kSpeeds) - 1 - pace) / count32(kSpeeds),
                                .rect = {{0.0F, 6.0F}, {scene.size.x, rear}},
                                .goal = "pass",
                                .speed = kSpeeds.at(pace),
                                .radius = 0.25F,
                                .isUnderWay = true});
    }
    scene.sun = {.azimuthDegrees = -104.0F, .elevationDegrees = 33.0F, .color = {1.0F, 0.84F, 0.62F}};

    const auto onFloor = [&](float along, float across, float height) {
        return vec3(length * (middleOfFloor(along) + across * halfWidthOfFloor(along)), length * along, height);
    };
    const float stand = 0.02F + 8.0F / length;
    scene.cameras["crowd"] = {onFloor(stand, 0.0F, 2.1F), onFloor(0.2F, 0.0F, 0.0F), 55.0F};
    scene.cameras["ridge"] = {onFloor(0.07F, -0.8F, 3.0F + 0.0005F * length), onFloor(0.25F, 0.35F, 0.0F), 48.0F};
    scene.cameras["overview"] = {onFloor(0.0F, 0.0F, 0.085F * length), onFloor(0.55F, 0.0F, 0.0F), 55.0F};
    return scene;
}

Landform passLandform(vec2 worldSize) {
    const float length = worldSize.y;
    const float scale = landscapeScale(worldSize);
    return [=](vec2 ground) {
        const float floor = length * heightOfFloor(ground.y / length) + 0.5F * noise(ground / 23.0F);
        const auto flank = [&](vec2 at) {
            const float beyond = std::max(beyondFloor(scale * at / length), 0.0F);
            const float rise =
                0.26F * beyond + glm::mix(0.03F, 0.1F, glm::smoothstep(0.1F, 0.6F, scale * at.y / length)) *
                                     glm::smoothstep(0.02F, 0.2F, beyond) * (0.15F + ridgedNoise(at / 48.0F, 0.08F));
            return length * std::min(rise, 0.16F + 0.2F * rise) / scale;
        };
        // Gullies are cut at a third of their usual size, since the flanks are near.
        constexpr float kFiner = 3.0F;
        const float beyond = length * beyondFloor(ground / length);
        const float hills =
            beyond <= 0.0F
                ? 0.0F
                : eroded([&](vec2 at) { return kFiner * flank(at / kFiner); }, kFiner * ground / scale, 1.5F) / kFiner;
        return floor + scale * hills * glm::smoothstep(0.0F, 0.02F * length, beyond);
    };
}

void layOutPass(World& world) {
    const float length = world.size.y;
    parallelFor(world.blocked.height(), [&](std::size_t row) {
        for (ivec2 cell(0, row); cell.x < world.blocked.width(); ++cell.x) {
            if (beyondFloor(centreOfCell(world, cell) / length) > 0.0F) {
                world.blocked(cell.x, cell.y) = 1;
            }
        }
    });
    const Heightfield& terrain = world.terrain;
    world.wear = Grid<std::uint8_t>(terrain.heights.width(), terrain.heights.height());
    parallelFor(world.wear.height(), [&](std::size_t row) {
        for (ivec2 sample(0, row); sample.x < world.wear.width(); ++sample.x) {
            const vec2 ground = terrain.groundOf(sample);
            if (ground == glm::clamp(ground, vec2(0.0F, -0.03F * length), world.size)) {
                const float trodden = 0.8F + 0.3F * noise(ground / vec2(5.0F, 19.0F));
                world.wear(sample.x, sample.y) =
                    static_cast<std::uint8_t>(255.0F * std::min(trodden, 1.0F) *
                                              glm::smoothstep(0.0F, -2.0F, length * beyondFloor(ground / length)));
            }
        }
    });
}

void churnPass(World& world) {
    parallelFor(world.wear.height(), [&](std::size_t row) {
        for (ivec2 sample(0, row); sample.x < world.wear.width(); ++sample.x) {
            const float damp = std::clamp(
                0.85F + 0.7F * fractalNoise(world.terrain.groundOf(sample) / vec2(9.0F, 30.0F), 3), 0.0F, 1.0F);
            std::uint8_t& woods = world.woods(sample.x, sample.y);
            woods = std::max(woods,
                             static_cast<std::uint8_t>(
                                 damp * std::min(1.6F * static_cast<float>(world.wear(sample.x, sample.y)), 255.0F)));
        }
    });
}

} // namespace froblins::content
