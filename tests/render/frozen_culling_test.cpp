#include <gmock/gmock.h>

#include "render/frame/camera.hpp"
#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

using namespace shared;

constexpr uvec2 kPicture{320, 200};

TEST(FrozenCulling, CountsAsDrawnExactlyThoseWhomTheFrozenViewDraws) {
    Rig rig("valley");
    const content::Viewpoint frozen = rig.world.cameras.at("crowd");
    const vec2 middle(frozen.target.x, frozen.target.z);
    rig.place(scatteredAgents(2000, {middle - 25.0F, middle + 25.0F}, 5));
    for (const render::Culling culling : {render::Culling::Off, render::Culling::Frustum, render::Culling::Occlusion}) {
        rig.frame.settings.culling = culling;
        rig.frame.frozenCamera.reset();
        rig.frame.camera = frozen;
        rig.shoot(kPicture);
        rig.shoot(kPicture);
        const Shot plain = rig.shoot(kPicture);

        rig.frame.frozenCamera = frozen;
        rig.frame.camera = rig.world.cameras.at("ridge");
        rig.shoot(kPicture);
        const VerdictCounts verdicts = rig.shoot(kPicture).counts.verdicts;
        EXPECT_EQ(verdicts.of[kVerdictDrawn], plain.counts.visible);
        EXPECT_EQ(verdicts.of[0] + verdicts.of[1] + verdicts.of[2] + verdicts.of[3], 2000U);
        EXPECT_EQ(verdicts.of[kVerdictOccluded] > 0, culling == render::Culling::Occlusion);

        rig.frame.frozenCamera.reset();
        rig.frame.camera = frozen;
        EXPECT_EQ(differingPixels(rig.shoot(kPicture).picture, plain.picture), 0U) << "thawing leaves no trace";
    }
}

TEST(FrozenCulling, PaintsEachCharacterByItsVerdictAtEveryLod) {
    Rig rig("valley");
    rig.frame.settings.shadows = false;
    const content::Prop& hut = *std::ranges::find(rig.world.props, content::PropKind::Hut, &content::Prop::kind);
    const auto along = [&](float metres, float height) {
        return rig.world.terrain.pointAt(hut.position + vec2(metres, 0.0F), height);
    };
    const float reach = content::extentOf(hut).radius + 1.5F;
    // In front of the hut, behind it, and behind the camera.
    const std::array<float, 3> places = {-reach, reach, -reach - 6.0F};
    rig.place({standingAgent(0, hut.position + vec2(places[0], 0.0F)),
               standingAgent(1, hut.position + vec2(places[1], 0.0F)),
               standingAgent(2, hut.position + vec2(places[2], 0.0F))});
    rig.frame.frozenCamera = {along(-reach - 3.0F, 0.8F), along(0.0F, 0.8F)};
    for (const render::LodMode lod : {render::LodMode::Near, render::LodMode::Far, render::LodMode::Impostor}) {
        rig.frame.settings.lod = lod;
        for (const auto& [agent, channel] : {std::pair(0, 1), {1, 0}, {2, 2}}) {
            const vec3 belly = along(places[agent], 0.55F);
            rig.frame.camera = {belly + vec3(0.0F, 1.0F, 2.0F), belly};
            rig.shoot(kPicture);
            const content::Rgba8 pixel = rig.shoot(kPicture).picture(kPicture.x / 2, kPicture.y / 2);
            EXPECT_GT(2 * pixel[channel], 3 * std::max(pixel[(channel + 1) % 3], pixel[(channel + 2) % 3])) << agent;
        }
    }
}

} // namespace
} // namespace froblins::test
