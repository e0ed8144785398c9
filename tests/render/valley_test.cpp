#include <gtest/gtest.h>

#include <algorithm>

#include "content/land/tour.hpp"
#include "gpu/blocking.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::render {
namespace {

constexpr uvec2 kSize{320, 180};

/// Where the ray through a pixel's centre is at a view depth of one metre.
vec3 rayOf(const Camera& camera, int x, int y) {
    const vec2 offset = (vec2(x, y) + 0.5F - 0.5F * vec2(camera.size)) / camera.pixelsPerMetre;
    return glm::transpose(mat3(camera.viewFromWorld)) * vec3(offset.x, -offset.y, -1.0F);
}

bool meetsGround(const content::Heightfield& terrain, vec3 eye, vec3 ray) {
    float depth = 1.0F;
    for (int step = 0; step < 130; ++step, depth *= 1.05F) {
        const vec3 point = eye + depth * ray;
        if (terrain.heightAt({point.x, point.z}) > point.y) {
            return true;
        }
    }
    return false;
}

class Valley : public testing::Test {
protected:
    Valley() { rig.place({test::standingAgent(0, vec2(1.0F))}); }

    /// Props would cover cracks.
    void removeProps() {
        rig.world.props.clear();
        rig.renderer.updateWorld(rig.world);
    }

    test::Rig rig{"valley"};
};

TEST_F(Valley, NoSkyShowsThroughTheTerrainOnTheTour) {
    constexpr int kStops = 30;
    removeProps();
    for (int stop = 0; stop < 2 * kStops; ++stop) {
        rig.frame.settings.tess = stop < kStops ? TessMode::Adaptive : TessMode::Instanced;
        rig.frame.camera =
            content::tourViewpoint(rig.world, content::kTourSeconds * (stop + 0.25 * (stop < kStops)) / kStops, {});
        const Camera camera(rig.frame.camera, kSize);
        const Grid<float> depth = rig.shootDepth(kSize);
        for (int x = 0; x < depth.width(); ++x) {
            bool underSkyline = false;
            for (int y = 0; y < depth.height(); ++y) {
                const vec3 ray = rayOf(camera, x, y);
                if (depth(x, y) > 0.0F) {
                    underSkyline = true;
                    continue;
                }
                ASSERT_GT(ray.y, -0.03F) << "the world's edge shows at stop " << stop;
                ASSERT_FALSE(underSkyline && meetsGround(rig.world.terrain, camera.eye, ray))
                    << "a crack at stop " << stop << ", pixel " << x << ", " << y;
            }
        }
    }
}

TEST_F(Valley, TheDrawnGroundIsWhereAgentsStand) {
    removeProps();
    rig.frame.settings.worldDetail = Quality::High;
    rig.frame.camera = {rig.world.terrain.pointAt({100.0F, 115.0F}, 40.0F), rig.world.terrain.pointAt({100.0F, 100.0F}),
                        40.0F};
    const Camera camera(rig.frame.camera, kSize);
    for (const TessMode mode : {TessMode::Adaptive, TessMode::Instanced}) {
        rig.frame.settings.tess = mode;
        const Grid<float> depth = rig.shootDepth(kSize);
        std::vector<float> pixelsOff;
        for (int y = 0; y < depth.height(); ++y) {
            for (int x = 0; x < depth.width(); ++x) {
                const float range = camera.nearDistance / depth(x, y);
                const vec3 point = camera.eye + range * rayOf(camera, x, y);
                pixelsOff.push_back(std::abs(point.y - rig.world.terrain.heightAt({point.x, point.z})) *
                                    camera.pixelsPerMetre / range);
            }
        }
        std::ranges::sort(pixelsOff);
        EXPECT_LT(pixelsOff[pixelsOff.size() / 2], 0.6F);
        EXPECT_LT(pixelsOff[pixelsOff.size() * 95 / 100], 3.0F);
    }
}

// The device fails any test that provokes a validation message.
TEST_F(Valley, EveryPresetAndViewDrawsItsOwnPictureWithValidationSilent) {
    rig.place(test::scatteredAgents(20, {{70.0F, 86.0F}, {78.0F, 92.0F}}, 1));
    rig.frame.camera = rig.world.cameras.at("crowd");
    rig.frame.hazards = rig.world.hazards;
    const content::ColorImage red(2, 2, {255, 0, 0, 255});
    const gpu::Image overlay =
        gpu::uploadImage(test::device(), "overlay", {.size = red.size()}, gpu::bytesOf(red.cells()));
    rig.frame.groundOverlay = &overlay;

    std::vector<content::ColorImage> pictures;
    for (const Quality quality : {Quality::High, Quality::Ultra, Quality::Medium, Quality::Low}) {
        rig.frame.settings = presetSettings(quality);
        pictures.push_back(rig.shoot(kSize).picture);
        EXPECT_GT(test::psnr(pictures.front(), pictures.back()), 18.0) << "a preset keeps the composition and colours";
    }
    const Settings low = rig.frame.settings;
    for (const View view : {View::Field, View::Cascades, View::Sun}) {
        rig.frame.settings.view = view;
        pictures.push_back(rig.shoot(kSize).picture);
    }
    rig.frame.settings = low;
    rig.frame.settings.renderScale = 0.5F;
    pictures.push_back(rig.shoot(kSize).picture);
    EXPECT_EQ(rig.renderer.depth().size(), kSize / 2U);
    for (std::size_t a = 0; a < pictures.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            EXPECT_GT(test::differingPixels(pictures[a], pictures[b]), 1000U) << a << " and " << b;
        }
    }
    rig.frame.settings = presetSettings(Quality::High);
    EXPECT_EQ(rig.shoot({1, 1}).picture.size(), ivec2(1));
}

TEST_F(Valley, TheHeapGrowsAndNewPropsAppear) {
    rig.frame.camera = rig.world.cameras.at("crowd");
    const auto nearPixels = [&] {
        return std::ranges::count_if(rig.shootDepth(kSize).cells(), [](float depth) { return depth > 0.05F / 20.0F; });
    };
    const auto atFirst = nearPixels();
    rig.frame.propGrowth = content::props::heapGrowth(rig.world.props, 5000);
    const auto withGold = nearPixels();
    EXPECT_GT(withGold, atFirst + 300);
    const vec3 ahead = glm::mix(rig.frame.camera.eye, rig.frame.camera.target, 0.5F);
    content::addPlace(rig.world, {content::PlaceKind::Grove, {ahead.x - 3.0F, ahead.z}, 3.0F});
    rig.renderer.updateWorld(rig.world);
    EXPECT_GT(nearPixels(), withGold + 300);
}

TEST_F(Valley, APlaceAddedLaterLooksAsIfItHadAlwaysBeenThere) {
    rig.frame.camera = rig.world.cameras.at("overview");
    const content::ColorImage before = rig.shoot(kSize).picture;
    content::addPlace(rig.world, {content::PlaceKind::Grove, 0.5F * rig.world.size + vec2(-14.0F, 9.0F), 8.0F});
    rig.renderer.updateWorld(rig.world);
    const content::ColorImage updated = rig.shoot(kSize).picture;
    EXPECT_GT(test::differingPixels(before, updated), 100U);

    Renderer fresh(test::device(), rig.world, {.characters = {test::froblin()}});
    gpu::runNow(test::device(), [&](gpu::Commands& commands) { fresh.record(commands, rig.frame, kSize); });
    EXPECT_EQ(test::differingPixels(gpu::download<content::Rgba8>(fresh.output()), updated), 0U);
}

} // namespace
} // namespace froblins::render
