#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <cmath>

#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

using namespace shared;

/// Tall, so that no share of its height brings a LOD forward.
constexpr uvec2 kTallPicture{256, 960};

/// One walking Froblin at `high`, drawn at the heights where its LOD changes.
class LodSwitches : public testing::Test {
protected:
    static constexpr int kViews = 6;

    LodSwitches() {
        rig.frame.settings = {.shadows = false, .ambientOcclusion = false, .bloom = false};
        rig.posePortrait();
        rig.shoot(kTallPicture);
        policy = rig.renderer.lastCrowd().kinds.front().posed.culled.policy;
    }

    /// At the height where `finer` ends, after `steps` of walking. `lod` is `finer` or the next one.
    content::ColorImage shootAtEndOf(std::uint32_t finer, std::uint32_t lod, int view, int steps = 0) {
        constexpr float kMetresAStep = 1.2F * kStepSeconds;
        constexpr float kPastHysteresis = 1.12F;
        const CharacterUniforms& model = rig.renderer.kind(0).model.uniforms();
        const vec2 middle = 0.5F * rig.world.size;
        const vec3 centre(middle.x, model.centreHeight, middle.y);
        rig.frame.camera = {centre + 6.0F * glm::normalize(vec3(0.0F, 0.25F, 1.0F)), centre};
        const float pixelsPerMetre = 6.0F * render::minPixelsOf(policy, finer) / model.height;
        rig.frame.camera.fovDegrees = glm::degrees(2.0F * std::atan(0.5F * kTallPicture.y / pixelsPerMetre));

        const float heading = 0.3F + 2.0F * kPi * static_cast<float>(view) / kViews;
        const float walked = kMetresAStep * static_cast<float>(steps);
        Agent agent =
            standingAgent(0, middle + walked * vec2(std::sin(heading), std::cos(heading)), heading, kActionWalk);
        agent.odometer = 0.13F * static_cast<float>(view) + walked;
        rig.place({agent});
        rig.frame.pose.reset();
        rig.frame.settings.lod = render::LodMode::Auto;
        rig.frame.settings.lodDetail = lod == finer ? kPastHysteresis : 1.0F / kPastHysteresis;
        return rig.shoot(kTallPicture).picture;
    }

    content::ColorImage shootCage() {
        rig.frame.settings.lod = render::LodMode::Mid;
        return rig.shoot(kTallPicture).picture;
    }

    Rig rig{"studio"};
    LodPolicy policy{};
};

TEST_F(LodSwitches, MeshesReachDownToAboutTwentyPixels) {
    RecordProperty("pixels",
                   fmt::format("{:.1f}", fmt::join(std::bit_cast<std::array<float, 8>>(policy.thresholds), " ")));
    EXPECT_THAT(render::minPixelsOf(policy, kMeshLodCount - 1), testing::AllOf(testing::Gt(15.0F), testing::Lt(24.0F)));
}

TEST_F(LodSwitches, NoLevelIsFurtherFromTheCageThanTheCheaperOneAfterIt) {
    for (std::uint32_t lod = kLodFar; lod < kLodImpostor; ++lod) {
        double ownError = 0.0;
        double cheaperError = 0.0;
        for (int view = 0; view < kViews; ++view) {
            const content::ColorImage own = shootAtEndOf(lod, lod, view);
            const content::ColorImage cheaper = shootAtEndOf(lod, lod + 1, view);
            const content::ColorImage cage = shootCage();
            ownError += meanSquaredError(own, cage);
            cheaperError += meanSquaredError(cheaper, cage);
        }
        RecordProperty(fmt::format("lod_{}", lod), std::to_string(ownError / cheaperError));
        EXPECT_GT(ownError, 0.0);
        EXPECT_LT(ownError, cheaperError) << "lod " << lod;
    }
}

TEST_F(LodSwitches, EachChangesThePictureLessThanAStepOfWalkingOrForImpostorsAStepAndAHalf) {
    for (std::uint32_t lod = kLodNear; lod < kLodImpostor; ++lod) {
        double bySwitch = 0.0;
        double byStep = 0.0;
        for (int view = 0; view < kViews; ++view) {
            const content::ColorImage before = shootAtEndOf(lod, lod, view);
            byStep += meanSquaredError(before, shootAtEndOf(lod, lod, view, 1));
            bySwitch += meanSquaredError(before, shootAtEndOf(lod, lod + 1, view));
        }
        RecordProperty(fmt::format("lod_{}", lod), std::to_string(bySwitch / byStep));
        EXPECT_GT(bySwitch, 0.0) << "lod " << lod;
        EXPECT_LT(bySwitch, (lod + 1 == kLodImpostor ? 1.5 : 1.0) * byStep) << "lod " << lod;
    }
}

} // namespace
} // namespace froblins::test
