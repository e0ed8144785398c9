#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/random.hpp"
#include "crowd/crowd.hpp"
#include "gpu/blocking.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

using render::Culling;

/// The valley's own crowd, or every `stride`th of it.
std::vector<shared::Agent> valleyCrowd(const content::World& world, std::uint32_t stride = 1) {
    const crowd::Crowd crowd(device(), world, 1);
    std::vector<shared::Agent> all = gpu::download<shared::Agent>(device(), crowd.agents());
    all.resize(crowd.agentCount());
    std::erase_if(all, [&](const shared::Agent& agent) { return agent.id % stride != 0; });
    std::ranges::for_each(all, [&](shared::Agent& agent) { agent.id /= stride; });
    return all;
}

/// The named cameras, then random ones from the grass up, some inside a character.
std::vector<content::Viewpoint> viewpoints(const content::World& world, std::span<const shared::Agent> agents,
                                           std::uint32_t seed) {
    std::vector<content::Viewpoint> all;
    all.reserve(world.cameras.size() + 2);
    for (const auto& [name, viewpoint] : world.cameras) {
        all.push_back(viewpoint);
    }
    Random random(seed);
    const auto above = [&](vec2 ground, float height) {
        return vec3(ground.x, world.terrain.heightAt(ground) + height, ground.y);
    };
    for (const float height : {0.4F, 2.0F}) {
        const vec2 ground = height < 1.0F ? agents[random.below(count32(agents))].position + 0.3F
                                          : world.size * vec2(random.uniform(), random.uniform());
        all.push_back({above(ground, height), above(agents[random.below(count32(agents))].position, 0.5F),
                       random.uniform(25.0F, 90.0F)});
    }
    return all;
}

struct Picture {
    uvec2 size;
    std::uint32_t samples;
};

class OcclusionCulling : public testing::TestWithParam<Picture> {};

TEST_P(OcclusionCulling, ChangesNoPixel) {
    const auto [size, samples] = GetParam();
    Rig rig("valley");
    rig.frame.settings.msaa = samples;
    for (const auto& [lod, stride] : {std::pair(render::LodMode::Far, 8U), std::pair(render::LodMode::Mid, 60U),
                                      std::pair(render::LodMode::Impostor, 1U)}) {
        const std::vector<shared::Agent> agents = valleyCrowd(rig.world, stride);
        rig.place(agents);
        rig.frame.settings.lod = lod;
        bool hiZRemovedSomeone = false;
        for (const content::Viewpoint& viewpoint : viewpoints(rig.world, agents, size.x + samples + stride)) {
            rig.frame.camera = viewpoint;
            rig.frame.settings.culling = Culling::Off;
            const Shot all = rig.shoot(size);
            rig.frame.settings.culling = Culling::Occlusion;
            const Shot culled = rig.shoot(size);
            EXPECT_EQ(all.counts.visible, agents.size());
            EXPECT_EQ(differingPixels(all.picture, culled.picture), 0)
                << "lod " << static_cast<int>(lod) << " from " << viewpoint.eye.x << ", " << viewpoint.eye.z;
            if (!hiZRemovedSomeone) {
                const std::uint32_t settled = rig.shoot(size).counts.visible;
                rig.frame.settings.culling = Culling::Frustum;
                hiZRemovedSomeone = settled < rig.shoot(size).counts.visible;
            }
        }
        EXPECT_TRUE(hiZRemovedSomeone) << "at lod " << static_cast<int>(lod) << ", the frustum did all the culling";
    }
}

INSTANTIATE_TEST_SUITE_P(AtOddSizes, OcclusionCulling,
                         testing::Values(Picture{{1280, 720}, 1}, Picture{{1280, 720}, 4}, Picture{{333, 211}, 1},
                                         Picture{{333, 211}, 4}, Picture{{1023, 769}, 1}, Picture{{1023, 769}, 4}));

/// Each pixel whose depth the crowd has changed belongs to the agent nearest to its point in the world.
std::size_t countContributors(const Grid<float>& depth, const Grid<float>& empty, const render::Camera& camera,
                              std::span<const shared::Agent> agents) {
    const glm::dmat4 worldFromClip = glm::inverse(glm::dmat4(camera.clipFromWorld));
    std::set<std::uint32_t> contributors;
    for (int y = 0; y < depth.height(); ++y) {
        for (int x = 0; x < depth.width(); ++x) {
            if (depth(x, y) != empty(x, y)) {
                const vec2 clip = 2.0F * (vec2(x, y) + 0.5F) / vec2(depth.size()) - 1.0F;
                const glm::dvec4 point = worldFromClip * glm::dvec4(clip, depth(x, y), 1.0);
                const vec2 ground(point.x / point.w, point.z / point.w);
                const auto gap = [&](const shared::Agent& agent) { return glm::distance(agent.position, ground); };
                contributors.insert(std::ranges::min_element(agents, {}, gap)->id);
            }
        }
    }
    return contributors.size();
}

/// Of the characters in the frustum who show no pixel, the share that occlusion culling removes once it has settled.
/// They must be at least `leastHidden` of all.
double shareRemoved(Rig& rig, const std::vector<shared::Agent>& agents, uvec2 size, double leastHidden) {
    rig.place({});
    const Grid<float> empty = rig.shootDepth(size);
    rig.place(agents);
    rig.frame.settings.culling = Culling::Frustum;
    const double inFrustum = rig.shoot(size).counts.visible;
    const double hidden = inFrustum - static_cast<double>(countContributors(gpu::download<float>(rig.renderer.depth()),
                                                                            empty, {rig.frame.camera, size}, agents));
    EXPECT_GT(hidden, leastHidden * inFrustum);
    rig.frame.settings.culling = Culling::Occlusion;
    rig.shoot(size);
    rig.shoot(size);
    return (inFrustum - rig.shoot(size).counts.visible) / hidden;
}

TEST(Occlusion, RemovesMostOfThoseWhoShowNoPixelFromBehindAHill) {
    Rig rig("valley");
    rig.frame.camera = {rig.world.terrain.pointAt({29.7F, 78.0F}, 1.05F),
                        rig.world.terrain.pointAt({74.0F, 70.0F}, 6.0F), rig.world.cameras.at("ridge").fovDegrees};
    rig.frame.settings.lod = render::LodMode::Far;
    const double share = shareRemoved(rig, valleyCrowd(rig.world), {1280, 720}, 0.5);
    RecordProperty("share", std::to_string(share));
    EXPECT_GE(share, 0.8);
}

// The studio's floor is level, so only characters hide anyone.
TEST(Occlusion, RemovesMostOfThoseWhomOtherCharactersHide) {
    Rig rig("studio");
    const vec2 middle = 0.5F * rig.world.size;
    rig.frame.camera = {vec3(middle.x, 0.9F, middle.y + 4.0F), vec3(middle.x, 0.6F, middle.y)};
    const std::vector<shared::Agent> agents =
        scatteredAgents(1200, {middle - vec2(12.0F, 25.0F), middle + vec2(12.0F, 0.0F)}, 6);
    rig.frame.settings.lodDetail = 1.0F;
    for (const render::Raster raster : {render::Raster::Hybrid, render::Raster::Hardware}) {
        rig.frame.settings.raster = raster;
        const double share = shareRemoved(rig, agents, {1280, 720}, 0.3);
        RecordProperty(raster == render::Raster::Hybrid ? "hybrid" : "hardware", std::to_string(share));
        EXPECT_GT(share, 0.5);
    }
}

class OcclusionInMotion : public testing::TestWithParam<std::tuple<render::Raster, std::uint32_t>> {};

// Each rig keeps its own history, of LODs and of what showed. The crowd walks, the camera flies, and twice it cuts.
TEST_P(OcclusionInMotion, ChangesNoPixelEvenAfterACut) {
    constexpr uvec2 kMotionSize{427, 241};
    Rig all("valley");
    Rig culled("valley");
    all.frame.settings.culling = Culling::Off;
    crowd::Crowd crowd(device(), all.world, 1);
    std::uint32_t spared = 0;
    for (int number = 0; number < 9; ++number) {
        gpu::runNow(device(), [&](gpu::Commands& commands) { crowd.step(commands); });
        content::Viewpoint view = all.world.cameras.at(number < 3 || number >= 6 ? "crowd" : "portrait");
        view.eye += static_cast<float>(number) * vec3(0.12F, -0.05F, 0.08F);
        std::vector<Shot> shots;
        for (Rig* rig : {&all, &culled}) {
            std::tie(rig->frame.settings.raster, rig->frame.settings.msaa) = GetParam();
            rig->frame.camera = view;
            rig->frame.agents = &crowd.agents();
            rig->frame.agentCount = crowd.agentCount();
            shots.push_back(rig->shoot(kMotionSize));
        }
        EXPECT_EQ(differingPixels(shots[0].picture, shots[1].picture), 0) << "frame " << number;
        spared += shots[0].counts.visible - shots[1].counts.visible;
    }
    EXPECT_GT(spared, 9 * crowd.agentCount() / 2);
}

INSTANTIATE_TEST_SUITE_P(WithEitherRasterizer, OcclusionInMotion,
                         testing::Combine(testing::Values(render::Raster::Hybrid, render::Raster::Hardware),
                                          testing::Values(1U, 4U)));

} // namespace
} // namespace froblins::test
