#include <gtest/gtest.h>

#include <cmath>

#include "content/model/quirks.hpp"
#include "content/model/skinning.hpp"
#include "gpu/blocking.hpp"
#include "render/models/pose_bounds.hpp"
#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

using render::Skinning;

constexpr uvec2 kSmallPicture{160, 120};

/// The first near character's cage, as the full-precision pre-pass left it.
std::vector<vec3> gpuCage(Rig& rig) {
    rig.frame.settings.skinning = Skinning::Prepass;
    rig.frame.settings.tess = render::TessMode::Off;
    rig.frame.settings.lod = render::LodMode::Near;
    rig.shoot(kSmallPicture);
    const Grid<vec4> texels = gpu::download<vec4>(rig.renderer.lastCrowd().kinds.front().posed.meshes.cages.vertices);
    std::vector<vec3> positions(froblin().cageVertexCount);
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        positions[vertex] = texels.cells()[3 * vertex];
    }
    return positions;
}

std::vector<vec3> cpuCage(std::uint32_t action, float phase) {
    const content::BakedClip clip =
        content::withoutWornThings(froblin(), froblin().clips[froblin().actionClips[action]]);
    const float at = phase * static_cast<float>(clip.frameCount - 1);
    const auto frame = static_cast<std::uint32_t>(at);
    std::vector<vec3> positions =
        content::posedPositions(froblin().vertices, content::poseOfFrame(froblin().morphs, clip, frame));
    const std::vector<vec3> next =
        content::posedPositions(froblin().vertices, content::poseOfFrame(froblin().morphs, clip, frame + 1));
    positions.resize(froblin().cageVertexCount);
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        positions[vertex] = glm::mix(positions[vertex], next[vertex], at - std::floor(at));
    }
    return positions;
}

float largestDistance(const std::vector<vec3>& a, const std::vector<vec3>& b) {
    float largest = 0.0F;
    for (std::size_t i = 0; i < a.size(); ++i) {
        largest = std::max(largest, glm::distance(a[i], b[i]));
    }
    return largest;
}

TEST(Skinning, MatchesTheCpuInEveryClipAndBetweenClips) {
    constexpr float kTolerance = 1e-4F; // metres: weights have 16 bits
    Rig rig("studio");
    for (std::uint32_t action = 0; action < shared::kActionCount; ++action) {
        const float phase = 0.11F + 0.12F * static_cast<float>(action);
        rig.posePortrait(action, phase * froblin().clips[froblin().actionClips[action]].seconds);
        EXPECT_LT(largestDistance(gpuCage(rig), cpuCage(action, phase)), kTolerance) << content::kActionNames[action];
    }

    // Half way from idle to a walk, 0.3 strides along.
    shared::Agent agent = standingAgent(0, 0.5F * rig.world.size);
    agent.status = shared::kActionWalk | shared::kActionIdle << 3U | 3U << 7U;
    agent.odometer = 0.3F * froblin().clips[froblin().actionClips[shared::kActionWalk]].stride;
    rig.place({agent});
    rig.frame.pose.reset();
    std::vector<vec3> blended = cpuCage(shared::kActionIdle, 0.0F);
    const std::vector<vec3> walking = cpuCage(shared::kActionWalk, 0.3F);
    ASSERT_GT(largestDistance(blended, walking), 0.05F);
    for (std::size_t vertex = 0; vertex < blended.size(); ++vertex) {
        blended[vertex] = 0.5F * (blended[vertex] + walking[vertex]);
    }
    EXPECT_LT(largestDistance(gpuCage(rig), blended), kTolerance);
}

TEST(Skinning, AllThreePathsDrawTheSamePicture) {
    Rig rig("studio");
    rig.posePortrait(shared::kActionMine, 0.4F);
    rig.frame.settings.tess = render::TessMode::Fixed;
    rig.frame.settings.tessLevel = 3;
    rig.frame.settings.skinning = Skinning::SinglePass;
    const Shot reference = rig.shoot({480, 360});
    ASSERT_EQ(reference.counts.lodNear, 1);
    for (const Skinning path : {Skinning::Prepass, Skinning::Compressed}) {
        rig.frame.settings.skinning = path;
        EXPECT_GE(psnr(rig.shoot({480, 360}).picture, reference.picture), 45.0);
    }
}

TEST(CharacterBounds, HoldEveryPoseWithItsDisplacement) {
    const render::CharacterBounds bounds = render::measureBounds(froblin(), froblin().clips);
    float farthest = 0.0F;
    for (const content::BakedClip& clip : froblin().clips) {
        for (std::uint32_t frame = 0; frame < clip.frameCount; ++frame) {
            for (const vec3 point :
                 content::posedPositions(froblin().vertices, content::poseOfFrame(froblin().morphs, clip, frame))) {
                ASSERT_EQ(glm::clamp(point, bounds.box.min, bounds.box.max), point);
                farthest = std::max(farthest, glm::distance(point, vec3(0.0F, bounds.centreHeight, 0.0F)));
            }
        }
    }
    EXPECT_GE(bounds.radius, farthest + 0.5F * froblin().displacementScale);
    EXPECT_LE(bounds.radius, 1.15F * farthest);
}

} // namespace
} // namespace froblins::test
