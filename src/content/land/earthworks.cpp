#include "content/land/earthworks.hpp"

#include "content/land/cells.hpp"
#include "content/land/landform.hpp"
#include "content/land/noise.hpp"

namespace froblins::content {
namespace {

/// Gives each sample within `reach` metres along either axis the height that `reshape` makes of its place and its own.
template <typename Reshape>
void reshapeGround(World& world, vec2 centre, float reach, Reshape reshape) {
    Heightfield& terrain = world.terrain;
    terrain.forSamplesAround(centre, reach, [&](ivec2 sample, vec2 ground) {
        float& height = terrain.heights(sample.x, sample.y);
        height = reshape(ground, height);
    });
    blockWhere(world, centre, reach, [&](vec2 ground) { return isTooSteep(world, ground); });
}

} // namespace

void levelMineFloor(World& world, const Place& mine, float heading) {
    const vec2 facing = directionOf(heading);
    const float level = world.terrain.heightAt(mine.position + 1.25F * mine.radius * facing);
    const float slack = world.terrain.spacing; // So that every sample that shapes the floor is level
    reshapeGround(world, mine.position, 3.5F * mine.radius + slack, [&](vec2 ground, float height) {
        const vec2 offset = ground - mine.position;
        const float along = glm::dot(offset, facing) / mine.radius;
        const float beyond =
            glm::distance(offset, mine.radius * std::clamp(along, 0.0F, 0.45F) * facing) - 0.8F * mine.radius - slack;
        // The hill stands close behind, where the mine's rocks hide the cut. Elsewhere the floor eases into the land.
        const bool isCut = height > level;
        const float feather = mine.radius * (isCut ? glm::mix(0.35F, 1.6F, glm::smoothstep(0.3F, 1.2F, along)) : 1.6F);
        return glm::mix(level, height, glm::smoothstep(0.0F, feather, beyond));
    });
}

void digPond(World& world, const Place& pond) {
    constexpr int kProbes = 24;
    constexpr float kBankReach = 1.7F; // In radii
    constexpr float kFreeboard = 0.3F; // Metres from the water up to the lowest of its banks
    constexpr float kWetMargin = 0.1F; // Metres above the water within which nobody walks
    float lowest = kInfinity;
    for (int probe = 0; probe < kProbes; ++probe) {
        lowest = std::min(
            lowest, world.terrain.heightAt(
                        pond.position + pond.radius * directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes)));
    }
    const float level = lowest - kFreeboard;
    const float depth = std::min(0.2F * pond.radius, 3.0F);
    reshapeGround(world, pond.position, kBankReach * pond.radius, [&](vec2 ground, float height) {
        const float out = glm::distance(ground, pond.position) / pond.radius;
        const float shore = 0.8F + 0.13F * std::clamp(fractalNoise(1.3F * ground / pond.radius, 2), -1.0F, 1.0F);
        const float share = out / shore;
        const float basin =
            level + (share < 1.0F ? -depth * (1.0F - share * share) * glm::smoothstep(1.25F, 0.6F, share)
                                  : kFreeboard * glm::smoothstep(-1.0F, 1.0F, (out - shore) / (1.0F - shore)) * 2.0F -
                                        kFreeboard);
        return glm::mix(basin, height, glm::smoothstep(shore, kBankReach, out));
    });
    blockWhere(world, pond.position, pond.radius,
               [&](vec2 ground) { return world.terrain.heightAt(ground) < level + kWetMargin; });
    world.ponds.push_back({pond.position, pond.radius, level});
}

} // namespace froblins::content
