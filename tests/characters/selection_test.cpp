#include <gmock/gmock.h>

#include <algorithm>

#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render/characters/selection.hpp"
#include "tests/characters/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

using namespace shared;

constexpr uvec2 kSize{320, 180};

/// The agents' places in their buffer, tier by tier.
std::vector<std::vector<std::uint32_t>> tierLists(const Rig& rig) {
    const render::OrderedLists& lists = rig.renderer.characters().selection().lists(render::Stage::Late);
    const auto header = gpu::download<render::OrderedLists::Header>(device(), lists.bits()).front();
    const auto members = gpu::download<std::uint32_t>(device(), lists.members());
    std::vector<std::vector<std::uint32_t>> tiers(kTierNone);
    auto next = members.begin();
    for (std::uint32_t list = 0; list <= kListSpecks; next += header.counts[list++]) {
        EXPECT_TRUE(std::is_sorted(next, next + header.counts[list]));
        std::copy_n(next, header.counts[list], std::back_inserter(tiers[tierOfList(list)]));
    }
    return tiers;
}

struct Sighting {
    float range;
    float outside; ///< Metres by which the sphere misses the frustum
    float pixels;
};

/// Works from the camera's angles, not from the planes that the renderer extracts.
Sighting sight(const Rig& rig, const Agent& agent) {
    const CharacterUniforms& character = rig.renderer.characters().uniforms();
    const auto trait = static_cast<float>(static_cast<std::int8_t>(hash32(2 * agent.id))) / 127.0F;
    const float scale = agent.id == 0 ? 1.0F : 1.0F + 0.11F * std::max(trait, -1.0F);
    const render::Camera camera(rig.frame.camera, kSize);
    const vec3 centre =
        camera.viewFromWorld * vec4(agent.position.x, scale * character.centreHeight, agent.position.y, 1);
    const vec2 halfAngles = glm::atan(0.5F * vec2(kSize) / camera.pixelsPerMetre);
    const vec2 sides = glm::abs(vec2(centre)) * glm::cos(halfAngles) + centre.z * glm::sin(halfAngles);
    return {.range = glm::length(centre),
            .outside = std::max({sides.x, sides.y, centre.z + camera.nearDistance}) - scale * character.radius,
            .pixels = scale * character.height * camera.pixelsPerMetre / glm::length(centre)};
}

class Selection : public testing::Test {
protected:
    Selection() {
        rig.frame.settings = {
            .tess = render::TessMode::Off, .culling = render::Culling::Frustum, .shadows = false, .msaa = 1};
        rig.frame.camera = {.eye = vec3(0.0F, 1.0F, 0.0F), .target = vec3(10.0F, 0.0F, 10.0F)};
    }

    Rig rig{"studio"};
};

TEST_F(Selection, ListsPartitionTheVisibleSetAsTheCpuDoes) {
    std::vector<Agent> agents = scatteredAgents(6000, {vec2(-50.0F), vec2(150.0F)}, 3);
    for (std::uint32_t id = 0; id < 100; ++id) {
        agents[id].position = 0.05F * agents[id].position;
        agents[id].status |= id % 10 == 9 ? kAgentGoneBit : 0U;
    }
    rig.frame.settings.lodDetail = 2.5F;
    rig.place(agents);
    const render::FrameCounts counts = rig.shoot(kSize).counts;

    std::vector<std::uint32_t> tierOf(agents.size(), kTierNone);
    const auto lists = tierLists(rig);
    for (std::uint32_t tier = 0; tier < kTierNone; ++tier) {
        EXPECT_FALSE(lists[tier].empty()) << "the test misses tier " << tier;
        for (const std::uint32_t index : lists[tier]) {
            EXPECT_EQ(std::exchange(tierOf[index], tier), kTierNone) << "agent " << index << " is listed twice";
        }
    }
    EXPECT_EQ(counts.visible, agents.size() - std::ranges::count(tierOf, kTierNone));

    const CharacterUniforms& uniforms = rig.renderer.characters().uniforms();
    for (const Agent& agent : agents) {
        const Sighting seen = sight(rig, agent);
        std::uint32_t expected = 0;
        bool onABoundary = std::abs(seen.outside) < 1e-3F;
        for (std::uint32_t tier = 0; tier < kTierSpeck; ++tier) {
            expected += seen.pixels < uniforms.tiers[tier].minPixels ? 1 : 0;
            onABoundary = onABoundary || std::abs(seen.pixels / uniforms.tiers[tier].minPixels - 1.0F) < 1e-4F;
        }
        if (!onABoundary) {
            EXPECT_EQ(tierOf[agent.id], seen.outside > 0.0F || agentIsGone(agent) ? kTierNone : expected) << agent.id;
        }
    }
}

TEST_F(Selection, AFullTierDemotesItsFarthestMembers) {
    const std::vector<Agent> agents = scatteredAgents(400, {vec2(3.0F), vec2(60.0F)}, 5);
    rig.place(agents);
    rig.frame.settings.lod = render::LodMode::Near;
    rig.frame.settings.triangleBudget = 200000;
    const render::FrameCounts counts = rig.shoot(kSize).counts;
    const std::uint32_t slots = rig.renderer.characters().uniforms().quotas[kQuotaNear].x;
    EXPECT_THAT(counts.lodNear, testing::AllOf(testing::Le(slots), testing::Ge(slots * 9 / 10)));
    EXPECT_EQ(counts.visible,
              std::ranges::count_if(agents, [&](const Agent& it) { return sight(rig, it).outside <= 0; }));

    const auto lists = tierLists(rig);
    const auto range = [&](std::uint32_t index) { return sight(rig, agents[index]).range; };
    for (const std::uint32_t tier : {kTierNear, kTierMid}) {
        ASSERT_FALSE(lists[tier].empty() || lists[tier + 1].empty());
        EXPECT_LT(range(std::ranges::max(lists[tier], {}, range)), range(std::ranges::min(lists[tier + 1], {}, range)));
    }
}

TEST_F(Selection, MoreMeshesThanPalettesBecomeImpostors) {
    rig.place(scatteredAgents(150000, {vec2(200.0F), vec2(900.0F)}, 9));
    rig.frame.settings.lod = render::LodMode::Far;
    rig.frame.settings.view = render::View::Lod;
    const render::FrameCounts counts = rig.shoot(kSize).counts;
    const CharacterUniforms& uniforms = rig.renderer.characters().uniforms();
    const auto lists = tierLists(rig);
    EXPECT_GT(counts.visible, uniforms.quotas[kQuotaImpostor].x);
    EXPECT_LE(counts.lodFar, uniforms.quotas[kQuotaPose].x);
    EXPECT_GT(counts.lodFar, uniforms.quotas[kQuotaPose].x * 3 / 4);
    EXPECT_LE(lists[kTierImpostor].size(), uniforms.quotas[kQuotaImpostor].x);
    EXPECT_FALSE(lists[kTierSpeck].empty());
}

TEST_F(Selection, ATierIsKeptUntilTheSizeIsWellPastItsBoundary) {
    rig.place({standingAgent(0, vec2(0.0F))});
    rig.shoot(kSize);
    const CharacterUniforms uniforms = rig.renderer.characters().uniforms();
    const float boundary = uniforms.height * uniforms.pixelsPerMetre / uniforms.tiers[kMeshTierCount - 1].minPixels;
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

TEST_F(Selection, ALowerRenderScaleKeepsCoarseMeshesSmallInThePicture) {
    rig.place({standingAgent(0, vec2(0.0F))});
    rig.shoot(kSize);
    const CharacterUniforms uniforms = rig.renderer.characters().uniforms();
    constexpr float kScenePixels = 60.0F;
    const float range = uniforms.height * uniforms.pixelsPerMetre / kScenePixels;
    rig.frame.camera = {.eye = vec3(0.0F, uniforms.centreHeight, range), .target = vec3(0.0F)};
    rig.shoot(kSize);
    EXPECT_EQ(tierLists(rig)[kTierFar + 1].size(), 1U);

    rig.frame.settings.renderScale = 0.5F;
    rig.shoot(2U * kSize);
    EXPECT_EQ(tierLists(rig)[kTierFar].size(), 1U);
}

} // namespace
} // namespace froblins::test
