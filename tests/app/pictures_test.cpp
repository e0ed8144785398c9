#include <algorithm>

#include "app/recording/image_difference.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

class Pictures : public ProgramTest {
protected:
    content::ColorImage shoot(const Words& arguments, const Words& environment = {}) const {
        succeed(Words{"--headless", "--screenshot", "shot.png"} + arguments, environment);
        return picture("shot.png");
    }
};

TEST_F(Pictures, TessellationShowsOnTheFirstScreenOfASlowMachine) {
    for (const char* frames : {"10", "70", "130"}) {
        const Words slow{"--quality", "low", "--render-scale", "0.5", "--frames", frames};
        const content::ColorImage tessellated = shoot(slow);
        const content::ColorImage bare = shoot(slow + Words{"--tess", "off"});
        int changed = 0;
        for (std::size_t i = 0; i < bare.cells().size(); ++i) {
            const ivec3 change = glm::abs(ivec3(tessellated.cells()[i]) - ivec3(bare.cells()[i]));
            changed += std::max({change.r, change.g, change.b}) > 16 ? 1 : 0;
        }
        RecordProperty(frames, changed);
        EXPECT_GE(changed, 2000) << "frame " << frames;
    }
}

TEST_F(Pictures, TheOpeningCameraKeepsSomeoneNearWhereTheFixedOneDoesNot) {
    const auto framesWithNobodyNear = [&](const Words& camera) {
        succeed(Words{"--headless", "--size", "64x36", "--quality", "low", "--shadows", "off", "--tess", "off",
                      "--seed", "10", "--frames", "330", "--timings", "t.csv"} +
                camera);
        return std::ranges::count(table("t.csv").at("lod_near"), 0.0);
    };
    EXPECT_GT(framesWithNobodyNear({"--camera", "crowd"}), 30);
    EXPECT_LE(framesWithNobodyNear({}), 5);
}

TEST_F(Pictures, HaveTheSameBitsAtOneThreadAndTwo) {
    for (const Words& settings :
         {Words{"--quality", "high"}, Words{"--quality", "low", "--tess", "instanced", "--lod-detail", "4"},
          Words{"--quality", "low", "--camera", "overview"}}) {
        const Words run = settings + Words{"--size", "427x241", "--frames", "4", "--seed", "1"};
        EXPECT_EQ(app::differenceOf(shoot(run, {"LP_NUM_THREADS=1"}), shoot(run, {"LP_NUM_THREADS=2"})).differingPixels,
                  0U)
            << testing::PrintToString(settings);
    }
}

// Here a driver's own viewport transform rounds a vertex one way for the tessellator, and another for a plain triangle.
TEST_F(Pictures, ShowNoCrackAtAnOddSize) {
    for (const char* raster : {"hybrid", "hardware"}) {
        const content::ColorImage cracks =
            shoot({"--scene", "studio", "--view", "cracks", "--size", "1001x777", "--frames", "3", "--raster", raster});
        EXPECT_EQ(std::ranges::count(cracks.cells(), content::Rgba8{255, 0, 0, 255}), 0) << raster;
        EXPECT_NE(cracks(500, 380), content::Rgba8(0, 0, 0, 255));
    }
}

} // namespace
} // namespace froblins::test
