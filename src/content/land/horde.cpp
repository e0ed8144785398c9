#include "content/land/horde.hpp"

#include "content/land/cells.hpp"
#include "content/land/noise.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

constexpr float kHordeDensity = 1.25F; ///< Agents to a square metre
constexpr float kShortestPass = 130.0F;
/// The world's width as a share of its length; and the floor's area as a share of that length's square.
constexpr float kPassAspect = 0.6F;
constexpr float kFloorShare = 0.2F;

/// The valley's shape, in shares of the world's length. `along` is 0 at the pass, where y = 0, and 1 at the far end.
float middleOfFloor(float along) {
    return 0.5F * kPassAspect + 0.075F * std::sin(7.0F * along - 0.9F) * glm::smoothstep(0.02F, 0.4F, along);
}

float halfWidthOfFloor(float along) {
    return 0.028F + 0.115F * glm::smoothstep(0.0F, 0.48F, along) - 0.05F * glm::smoothstep(0.72F, 1.0F, along);
}

/// It falls from the pass and rises again far off. Since it is hollow, all of it shows from the top.
float heightOfFloor(float along) {
    const float down = std::max(0.5F - std::max(along, 0.0F), 0.0F);
    const float up = std::max(std::min(along, 1.1F) - 0.5F, 0.0F);
    return 0.3F * down * down + 0.2F * up * up;
}

/// Metres from the floor's edge; negative on it. Wooded knolls stand in it like islands.
float beyondFloor(vec2 ground, float length) {
    const vec2 at = ground / length;
    const float ragged = 0.022F * fractalNoise(9.0F * at, 3) * glm::smoothstep(0.0F, 0.25F, at.y);
    const float fromSides = std::abs(at.x - middleOfFloor(at.y)) - halfWidthOfFloor(at.y) + ragged;
    const float fromKnolls = 0.04F * (noise(13.0F * at + 3.0F) - 0.5F - 1.0F * glm::smoothstep(0.2F, 0.1F, at.y));
    return length * std::max(fromSides, fromKnolls);
}

} // namespace

Scene hordeScene(std::uint32_t agents) {
    constexpr std::array kSpeeds{1.15F, 1.25F, 1.35F};
    const float length = std::max(std::round(std::sqrt(static_cast<float>(agents) / (kHordeDensity * kFloorShare))), kShortestPass);
    Scene scene{.file = "horde", .size = {std::round(kPassAspect * length), length}, .cellSize = std::max(0.6F, length / 1500.0F), .land = Land::Pass};
    scene.goals = {{"pass", {{0.0F, 0.0F}, {scene.size.x, 3.0F}}}};
    for (std::uint32_t pace = 0; pace < kSpeeds.size(); ++pace) {
        scene.groups.push_back({.count = (agents + count32(kSpeeds) - 1 - pace) / count32(kSpeeds),
                                .rect = {{0.0F, 6.0F}, scene.size},
                                .goal = "pass",
                                .speed = kSpeeds.at(pace),
                                .radius = 0.25F,
                                .isUnderWay = true});
    }
    scene.sun = {.azimuthDegrees = -135.0F, .elevationDegrees = 29.0F, .color = {1.0F, 0.78F, 0.52F}};

    const auto onFloor = [&](float along, float across, float height) {
        return vec3(length * (middleOfFloor(along) + across * halfWidthOfFloor(along)), length * along, height);
    };
    const float stand = 0.02F + 8.0F / length;
    scene.cameras["crowd"] = {onFloor(stand, 0.0F, 1.75F), onFloor(stand + 0.1F, 0.1F, 0.0F), 46.0F};
    scene.cameras["ridge"] = {onFloor(0.1F, -1.25F, 4.0F + 0.004F * length), onFloor(0.4F, 0.3F, 0.0F), 48.0F};
    scene.cameras["overview"] = {onFloor(0.0F, 0.0F, 0.085F * length), onFloor(0.45F, 0.0F, 0.0F), 50.0F};
    return scene;
}

Landform passLandform(vec2 worldSize) {
    const float length = worldSize.y;
    const float scale = landscapeScale(worldSize);
    return [=](vec2 ground) {
        const float floor = length * heightOfFloor(ground.y / length) + 0.5F * noise(ground / 23.0F);
        const auto flank = [&](vec2 at) {
            const float beyond = std::max(beyondFloor(scale * at, length), 0.0F) / length;
            const float rise = 0.22F * beyond + 0.085F * glm::smoothstep(0.005F, 0.16F, beyond) * (0.35F + ridgedNoise(at / 55.0F, 0.08F));
            return length * std::min(rise, 0.16F + 0.2F * rise) / scale;
        };
        // Gullies are cut at a third of their usual size, since the flanks are near.
        constexpr float kFiner = 3.0F;
        const float beyond = beyondFloor(ground, length);
        const float hills = beyond <= 0.0F ? 0.0F : eroded([&](vec2 at) { return kFiner * flank(at / kFiner); }, kFiner * ground / scale, 1.5F) / kFiner;
        return floor + scale * hills * glm::smoothstep(0.0F, 0.02F * length, beyond);
    };
}

void layOutPass(World& world) {
    const float length = world.size.y;
    parallelFor(world.blocked.height(), [&](std::size_t row) {
        for (ivec2 cell(0, row); cell.x < world.blocked.width(); ++cell.x) {
            if (beyondFloor(centreOfCell(world, cell), length) > 0.0F) {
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
                world.wear(sample.x, sample.y) = static_cast<std::uint8_t>(255.0F * std::min(trodden, 1.0F) * glm::smoothstep(0.0F, -3.0F, beyondFloor(ground, length)));
            }
        }
    });
}

} // namespace froblins::content
