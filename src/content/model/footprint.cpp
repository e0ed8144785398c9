#include "content/model/footprint.hpp"

#include <algorithm>

#include "content/model/quirks.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/skinning.hpp"
#include "content/scene.hpp"

namespace froblins::content {

float measureFootprint(const Character& character) {
    constexpr std::uint32_t kMoments = 6;
    constexpr float kSurfaceWithin = 0.98F;
    const BakedClip walk = withoutWornThings(character, character.clips[character.actionClips[shared::kActionWalk]]);
    std::vector<std::pair<float, float>> reachesAndAreas;
    double total = 0.0;
    for (std::uint32_t moment = 0; moment < kMoments; ++moment) {
        const std::vector<vec3> points = posedPositions(
            character.vertices, poseOfFrame(character.morphs, walk, moment * walk.frameCount / kMoments));
        for (std::size_t first = 0; first < character.indices.size(); first += 3) {
            const auto corner = [&](std::size_t index) { return points[character.indices[first + index]]; };
            const float area = glm::length(areaNormal(corner(0), corner(1), corner(2)));
            for (std::size_t index = 0; index < 3; ++index) {
                reachesAndAreas.emplace_back(std::hypot(corner(index).x, corner(index).z), area);
                total += area;
            }
        }
    }
    std::ranges::sort(reachesAndAreas);
    double within = 0.0;
    const auto last = std::ranges::find_if(reachesAndAreas, [&](const auto& entry) {
        within += entry.second;
        return within >= kSurfaceWithin * total;
    });
    return std::clamp(last != reachesAndAreas.end() ? last->first : 0.0F, kLeastAgentRadius, kMostAgentRadius);
}

} // namespace froblins::content
