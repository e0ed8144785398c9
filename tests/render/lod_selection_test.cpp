#include <gmock/gmock.h>

#include <algorithm>

#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render/visibility/character_culling.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

using namespace shared;

constexpr uvec2 kSize{320, 180};

const LodPolicy& policyOf(const Rig& rig) {
    return rig.renderer.lastCrowd().kinds.front().posed.culled.policy;
}

/// The agents' places in their buffer, LOD by LOD.
std::vector<std::vector<std::uint32_t>> lodLists(const Rig& rig) {
    const gpu::BufferRange lists = rig.renderer.lastCrowd().kinds.front().posed.culled.meshes.lists;
    const auto words = gpu::download<std::uint32_t>(device(), lists);
    const auto items = words.begin() + kMaxLists + 1;
    std::vector<std::vector<std::uint32_t>> byLod(kLodNone);
    for (std::uint32_t list = 0; list <= kListPoints; ++list) {
        EXPECT_TRUE(std::is_sorted(items + words[list], items + words[list + 1]));
        if (list < kMeshLodCount || list >= kListImpostors) {
            const std::uint32_t lod = list == kListPoints ? kLodPoint : std::min(list, kLodImpostor);
            std::copy(items + words[list], items + words[list + 1], std::back_inserter(byLod[lod]));
        }
    }
    return byLod;
}

struct Sighting {
    float range;
    float outside; ///< Metres by which the sphere misses the frustum
    float pixels;
};

/// Works from the camera's angles, not from the planes that the renderer extracts.
Sighting sight(const Rig& rig, const Agent& agent) {
    const CharacterUniforms& character = rig.renderer.kind(0).model.uniforms();
    const auto trait = static_cast<float>(static_cast<std::int8_t>(hash32(2 * agent.id))) / 127.0F;
    const float scale = agent.id == 0 ? 1.0F : 1.0F + froblin().variety.size * std::max(trait, -1.0F);
    const render::Camera camera(rig.frame.camera, kSize);
    const vec3 centre =
        camera.viewFromWorld * vec4(agent.position.x, scale * character.centreHeight, agent.position.y, 1);
    const vec2 halfAngles = glm::atan(0.5F * vec2(kSize) / camera.pixelsPerMetre);
    const vec2 sides = glm::abs(vec2(centre)) * glm::cos(halfAngles) + centre.z * glm::sin(halfAngles);
    return {.range = glm::length(centre),
            .outside = std::max({sides.x, sides.y, centre.z + camera.nearDistance}) - scale * character.radius,
            .pixels = scale * character.height * camera.pixelsPerMetre / glm::length(centre)};
}

class LodSelection : public testing::Test {
protected:
    LodSelection() {
        rig.frame.settings = {
            .tess = render::TessMode::Off, .culling = render::Culling::Frustum, .shadows = false, .msaa = 1};
        rig.frame.camera = {.eye = vec3(0.0F, 1.0F, 0.0F), .target = vec3(10.0F, 0.0F, 10.0F)};
    }

    Rig rig{"studio"};
};

TEST_F(LodSelection, ListsPartitionTheVisibleSetAsTheCpuDoes) {
    std::vector<Agent> agents = scatteredAgents(6000, {vec2(-50.0F), vec2(150.0F)}, 3);
    for (std::uint32_t id = 0; id < 100; ++id) {
        agents[id].position = 0.05F * agents[id].position;
        agents[id].status |= id % 10 == 9 ? kAgentGoneBit : 0U;
    }
    rig.frame.settings.lodDetail = 2.5F;
    rig.place(agents);
    const render::FrameCounts counts = rig.shoot(kSize).counts;

    std::vector<std::uint32_t> lodOf(agents.size(), kLodNone);
    const auto lists = lodLists(rig);
    for (std::uint32_t lod = 0; lod < kLodNone; ++lod) {
        EXPECT_FALSE(lists[lod].empty()) << "the test misses lod " << lod;
        for (const std::uint32_t index : lists[lod]) {
            EXPECT_EQ(std::exchange(lodOf[index], lod), kLodNone) << "agent " << index << " is listed twice";
        }
    }
    EXPECT_EQ(counts.visible, agents.size() - std::ranges::count(lodOf, kLodNone));

    for (const Agent& agent : agents) {
        const Sighting seen = sight(rig, agent);
        std::uint32_t expected = 0;
        bool onABoundary = std::abs(seen.outside) < 1e-3F;
        for (std::uint32_t lod = 0; lod < kLodPoint; ++lod) {
            expected += seen.pixels < render::minPixelsOf(policyOf(rig), lod) ? 1 : 0;
            onABoundary = onABoundary || std::abs(seen.pixels / render::minPixelsOf(policyOf(rig), lod) - 1.0F) < 1e-4F;
        }
        if (!onABoundary) {
            EXPECT_EQ(lodOf[agent.id], seen.outside > 0.0F || agentIsGone(agent) ? kLodNone : expected) << agent.id;
        }
    }
}

TEST_F(LodSelection, AFullPoolDemotesItsFarthestMembers) {
    const std::vector<Agent> agents = scatteredAgents(400, {vec2(3.0F), vec2(60.0F)}, 5);
    rig.place(agents);
    rig.frame.settings.lod = render::LodMode::Near;
    rig.frame.settings.triangleBudget = 200000;
    const render::FrameCounts counts = rig.shoot(kSize).counts;
    const std::uint32_t slots = policyOf(rig).poolSizes[kPoolNear].x;
    EXPECT_THAT(counts.lodNear, testing::AllOf(testing::Le(slots), testing::Ge(slots * 9 / 10)));
    EXPECT_EQ(counts.visible,
              std::ranges::count_if(agents, [&](const Agent& it) { return sight(rig, it).outside <= 0; }));

    const auto lists = lodLists(rig);
    const auto range = [&](std::uint32_t index) { return sight(rig, agents[index]).range; };
    for (const std::uint32_t lod : {kLodNear, kLodMid}) {
        ASSERT_FALSE(lists[lod].empty() || lists[lod + 1].empty());
        EXPECT_LT(range(std::ranges::max(lists[lod], {}, range)), range(std::ranges::min(lists[lod + 1], {}, range)));
    }
}

TEST_F(LodSelection, MoreMeshesThanPalettesBecomeImpostors) {
    rig.place(scatteredAgents(150000, {vec2(200.0F), vec2(900.0F)}, 9));
    rig.frame.settings.lod = render::LodMode::Far;
    rig.frame.settings.view = render::View::Lod;
    const render::FrameCounts counts = rig.shoot(kSize).counts;
    const auto lists = lodLists(rig);
    EXPECT_GT(counts.visible, policyOf(rig).poolSizes[kPoolImpostor].x);
    EXPECT_LE(counts.lodFar, policyOf(rig).poolSizes[kPoolPalette].x);
    EXPECT_GT(counts.lodFar, policyOf(rig).poolSizes[kPoolPalette].x * 3 / 4);
    EXPECT_LE(lists[kLodImpostor].size(), policyOf(rig).poolSizes[kPoolImpostor].x);
    EXPECT_FALSE(lists[kLodPoint].empty());
}

TEST_F(LodSelection, ALodIsKeptUntilTheSizeIsWellPastItsBoundary) {
    rig.place({standingAgent(0, vec2(0.0F))});
    rig.shoot(kSize);
    const CharacterUniforms uniforms = rig.renderer.kind(0).model.uniforms();
    const float boundary = uniforms.height * render::Camera(rig.frame.camera, kSize).pixelsPerMetre /
                           render::minPixelsOf(policyOf(rig), kMeshLodCount - 1);
    const auto isImpostorAt = [&](float share) {
        rig.frame.camera = {.eye = vec3(0.0F, uniforms.centreHeight, share * boundary), .target = vec3(0.0F)};
        return rig.shoot(kSize).counts.lodImpostor == 1;
    };
    EXPECT_FALSE(isImpostorAt(0.8F));
    EXPECT_FALSE(isImpostorAt(1.05F));
    EXPECT_TRUE(isImpostorAt(1.2F));
    EXPECT_TRUE(isImpostorAt(0.95F));
    EXPECT_FALSE(isImpostorAt(0.8F));
}

TEST_F(LodSelection, TheRenderScaleLeavesMeshesAsTheyAreInTheFinishedPicture) {
    constexpr uvec2 kOutput{320, 720};
    rig.place({standingAgent(0, vec2(0.0F))});
    const CharacterUniforms uniforms = rig.renderer.kind(0).model.uniforms();
    const auto lodAt = [&](float outputPixels, float scale) {
        const float range = uniforms.height * render::Camera(rig.frame.camera, kOutput).pixelsPerMetre / outputPixels;
        rig.frame.camera = {.eye = vec3(0.0F, uniforms.centreHeight, range), .target = vec3(0.0F)};
        rig.frame.settings.renderScale = scale;
        rig.shoot(kOutput);
        const auto lists = lodLists(rig);
        return std::ranges::find_if_not(lists, &std::vector<std::uint32_t>::empty) - lists.begin();
    };
    EXPECT_EQ(lodAt(50.0F, 1.0F), kLodFar + 1);
    EXPECT_EQ(lodAt(50.0F, 0.5F), kLodFar + 1);
    for (const render::Quality quality : {render::Quality::Low, render::Quality::Medium, render::Quality::High}) {
        rig.frame.settings.lodDetail = render::presetSettings(quality).lodDetail;
        for (const float scale : {1.0F, 0.5F, 0.25F}) {
            EXPECT_GT(lodAt(100.0F, scale), kLodNear);
            EXPECT_EQ(lodAt(220.0F, scale), kLodNear) << "whoever is large is tessellated";
        }
    }
}

} // namespace
} // namespace froblins::test
