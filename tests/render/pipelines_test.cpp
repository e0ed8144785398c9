#include <gtest/gtest.h>

#include "content/land/tour.hpp"
#include "gpu/pipeline_cache.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

constexpr uvec2 kTourPicture{256, 144};

std::size_t pipelineCount() {
    return device().pipelines().size();
}

TEST(Pipelines, NoneIsCompiledOnTheTourAfterTheFirstFrame) {
    constexpr int kStops = 24;
    Rig rig("valley");
    rig.place(scatteredAgents(600, {0.2F * rig.world.size, 0.8F * rig.world.size}, 1));
    for (const render::Quality quality : {render::Quality::Low, render::Quality::High}) {
        // The first frame looks up from high above: it has no cascade, ground, grass or hazard to draw.
        rig.frame.settings = render::presetSettings(quality);
        rig.frame.camera = {.eye = vec3(0.0F, 900.0F, 0.0F), .target = vec3(1.0F, 1000.0F, 0.0F)};
        rig.frame.hazards = {};
        rig.shoot(kTourPicture);
        const std::size_t atFirst = pipelineCount();

        rig.frame.hazards = rig.world.hazards;
        for (int stop = 0; stop < kStops; ++stop) {
            rig.frame.camera = content::tourViewpoint(rig.world, content::kTourSeconds * stop / kStops, {});
            rig.shoot(kTourPicture);
            ASSERT_EQ(pipelineCount(), atFirst) << "at stop " << stop << " of quality " << static_cast<int>(quality);
        }
    }
}

TEST(Pipelines, ASettingCompilesOnlyThoseThatItAffects) {
    Rig rig("studio");
    rig.posePortrait();
    rig.shoot(kTourPicture);
    const std::size_t before = pipelineCount();
    rig.frame.settings.seams = render::Seams::Averaged;
    rig.frame.settings.tessLevel = 5;
    rig.shoot(kTourPicture);
    EXPECT_LE(pipelineCount(), before + 3)
        << "only the two draws of patches and their compute kernel depend on the seams";
}

} // namespace
} // namespace froblins::test
