#include <algorithm>

#include "content/image.hpp"
#include "content/model/load_character.hpp"
#include "gpu/blocking.hpp"
#include "render/lighting/atmosphere.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"
#include "tests/support/files.hpp"

namespace froblins::render {
namespace {

constexpr uvec2 kSquareSize{160, 160};

/// A cliff 6 m high along x = 12, and the sun 30 degrees up behind it: its shadow ends at about x = 22.4.
std::string cliffScene(const test::TempFolder& folder) {
    content::GreyImage heights(100, 40, 0);
    for (int y = 0; y < heights.height(); ++y) {
        std::fill_n(&heights(0, y), 24, 65535);
    }
    folder.write("cliff.png", content::encodePng(heights));
    return folder
        .write("cliff.toml", R"(
        world = {size = [50, 20], heightmap = "cliff.png", relief = 6}
        sun = {azimuth = -90, elevation = 30})")
        .string();
}

class Shadows : public testing::Test {
protected:
    Shadows() {
        rig.frame.settings.ambientOcclusion = false;
        rig.world.props.clear();
        rig.renderer.updateWorld(rig.world);
    }

    /// Looks straight down on the ground around a point, `width` metres of it.
    void lookDownAt(vec2 ground, float width) {
        constexpr float kHeight = 4.0F;
        rig.frame.camera = {rig.world.terrain.pointAt(ground, kHeight), rig.world.terrain.pointAt(ground),
                            glm::degrees(2.0F * std::atan(0.5F * width / kHeight))};
    }

    /// How many pixels of the ground a character makes darker, by more than rounding.
    int groundDarkenedBy(vec2 character) {
        rig.place({test::standingAgent(0, {48.0F, 1.0F})});
        const content::ColorImage without = rig.shoot(kSquareSize).picture;
        const Grid<float> ground = gpu::download<float>(rig.renderer.depth());
        rig.place({test::standingAgent(0, character)});
        const test::Shot with = rig.shoot(kSquareSize);
        const Grid<float> depth = gpu::download<float>(rig.renderer.depth());
        visible = with.counts.visible;
        int darkened = 0;
        for (std::size_t i = 0; i < depth.cells().size(); ++i) {
            darkened +=
                depth.cells()[i] == ground.cells()[i] && with.picture.cells()[i].g + 1 < without.cells()[i].g ? 1 : 0;
        }
        return darkened;
    }

    test::TempFolder folder;
    test::Rig rig{cliffScene(folder)};
    std::uint32_t visible = 0;
};

TEST_F(Shadows, ACharacterDarkensSunlitGroundButNotAHillsShadow) {
    for (const Quality quality : {Quality::Low, Quality::High}) {
        rig.frame.settings.worldDetail = quality;
        lookDownAt({31.0F, 10.0F}, 3.0F);
        EXPECT_GT(groundDarkenedBy({30.0F, 10.0F}), 500);
        lookDownAt({17.0F, 10.0F}, 3.0F);
        EXPECT_EQ(groundDarkenedBy({16.0F, 10.0F}), 0);
        EXPECT_EQ(visible, 1U);
    }
}

TEST_F(Shadows, ACharacterOutsideTheViewStillCastsIntoIt) {
    // The eye stands a little way along the shadow and looks on along it, with its back to the caster.
    rig.frame.camera = {rig.world.terrain.pointAt({31.45F, 10.0F}, 0.5F), rig.world.terrain.pointAt({31.6F, 10.0F}),
                        40.0F};
    EXPECT_GT(groundDarkenedBy({30.0F, 10.0F}), 500);
    EXPECT_EQ(visible, 0U);
    rig.frame.settings.shadows = false;
    EXPECT_EQ(groundDarkenedBy({30.0F, 10.0F}), 0);
}

TEST(CharacterShadows, LeaveTheSunlitFrontOfAConvexBodyAlone) {
    test::Rig rig("studio",
                  content::loadCharacter({.model = test::sourcePath("tests/render/fixtures/stacked_boxes.glb")}));
    rig.posePortrait(shared::kActionIdle, 0.04F);
    rig.frame.camera.target.y -= 0.3F;
    rig.frame.camera.fovDegrees = 8.0F; // the front of the lower box fills most of the picture
    for (const Raster raster : {Raster::Hybrid, Raster::Hardware}) {
        for (const auto& [quality, scale] :
             {std::pair(Quality::Low, 1.0F), std::pair(Quality::Low, 0.5F), std::pair(Quality::High, 1.0F)}) {
            rig.frame.settings = {.raster = raster, .msaa = 1, .bloom = false, .worldDetail = quality};
            rig.frame.settings.renderScale = scale;
            const content::ColorImage shadowed = rig.shoot(kSquareSize).picture;
            rig.frame.settings.shadows = false;
            const content::ColorImage plain = rig.shoot(kSquareSize).picture;
            const Grid<float> depth = gpu::download<float>(rig.renderer.depth());
            const float nearDistance = Camera(rig.frame.camera, kSquareSize).nearDistance;
            int onBody = 0;
            int darkened = 0;
            for (std::size_t i = 0; i < plain.cells().size(); ++i) {
                const ivec2 at(vec2(i % kSquareSize.x, i / kSquareSize.x) * scale);
                const bool isBody = nearDistance / depth(at.x, at.y) < 2.7F;
                onBody += isBody ? 1 : 0;
                darkened += isBody && shadowed.cells()[i].r + 8 < plain.cells()[i].r ? 1 : 0;
            }
            EXPECT_GT(onBody, 20000);
            EXPECT_EQ(darkened, 0);
        }
    }
}

// The two have maps of one width, but not as many cascades.
TEST(ShadowMaps, ChangeTheirLayersFromHighAtHalfScaleToLow) {
    test::Rig rig("valley");
    rig.place({test::standingAgent(0, vec2(1.0F))});
    rig.frame.camera = rig.world.cameras.at("crowd");
    const Settings low = rig.frame.settings;
    const content::ColorImage expected = rig.shoot(kSquareSize).picture;

    rig.frame.settings = presetSettings(Quality::Medium); // another width, so that `high` makes its own maps
    rig.shoot(kSquareSize);
    rig.frame.settings = presetSettings(Quality::High);
    rig.frame.settings.renderScale = 0.5F;
    rig.shoot(kSquareSize);
    rig.frame.settings = low;
    EXPECT_EQ(test::differingPixels(rig.shoot(kSquareSize).picture, expected), 0U);
}

TEST(ShadowMaps, KeepTheirTexelsFixedToTheGroundAsTheCameraMovesAndTurns) {
    const content::World world = content::loadWorld({.scene = "studio"});
    const Ground ground(test::device(), world, atmosphereOf(world));
    ShadowMaps maps;
    maps.fit(test::device(), Settings{}, false);
    const auto texelsOfAPoint = [&](vec3 eye, vec3 target) {
        const shared::FrameUniforms uniforms = withShadowViews(
            withView(ground.uniforms(), {}, Camera({eye, target}, kSquareSize)), Settings{}, ground.terrain(), Box{});
        std::vector<vec2> texels;
        for (const shared::ShadowView& cascade : std::span(uniforms.shadowViews, uniforms.cascadeCount)) {
            texels.push_back(0.5F * vec2(maps.image().size()) *
                             vec2(cascade.clipFromWorld * vec4(3.3F, 0.2F, 4.1F, 1.0F)));
        }
        return texels;
    };
    const std::vector<vec2> before = texelsOfAPoint({0.0F, 1.5F, 0.0F}, {4.0F, 0.0F, 4.0F});
    const std::vector<vec2> after = texelsOfAPoint({0.37F, 1.9F, -0.81F}, {-2.0F, 0.5F, 4.0F});
    ASSERT_EQ(before.size(), 3U);
    for (std::size_t i = 0; i < before.size(); ++i) {
        const vec2 moved = after.at(i) - before[i];
        EXPECT_GT(glm::length(moved), 10.0F);
        EXPECT_LT(glm::distance(moved, glm::round(moved)), 0.01F);
    }
}

} // namespace
} // namespace froblins::render
