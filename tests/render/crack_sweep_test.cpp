#include <gtest/gtest.h>

#include <cmath>

#include "core/random.hpp"
#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

/// Three Froblins, from a few dozen pixels tall to taller than the picture, in a view that `seed` picks. The modes and
/// the rasterisers come by turns, so any ten seeds in a row cover each pair. Returns the picture's size.
uvec2 arrangeSeededView(Rig& rig, std::uint32_t seed) {
    Random random(seed);
    rig.frame.settings = {.tess = static_cast<render::TessMode>(seed % 5),
                          .tessLevel = 1 + random.below(20),
                          .tessPixels = random.uniform(2.0F, 12.0F),
                          .lod = random.below(2) == 0 ? render::LodMode::Near : render::LodMode::Auto,
                          .skinning = static_cast<render::Skinning>(random.below(3)),
                          .raster = static_cast<render::Raster>(seed % 2),
                          .view = render::View::Cracks};
    rig.frame.pose = {random.below(shared::kActionCount), random.uniform(0.0F, 3.0F)};

    const vec2 middle = 0.5F * rig.world.size;
    const float bearing = random.uniform(0.0F, 2.0F * kPi);
    const float elevation = random.uniform(-0.1F, 0.6F);
    const vec2 back(std::sin(bearing), std::cos(bearing));
    const vec3 target(middle.x + random.uniform(-0.3F, 0.3F), random.uniform(0.3F, 0.8F), middle.y);
    const vec3 toEye(std::cos(elevation) * back.x, std::sin(elevation), std::cos(elevation) * back.y);
    rig.frame.camera = {target + random.uniform(2.2F, 4.0F) * toEye, target, random.uniform(15.0F, 70.0F)};
    const vec2 side(back.y, -back.x);
    rig.place({standingAgent(0, middle, random.uniform(0.0F, 2.0F * kPi)),
               standingAgent(1, middle - 4.0F * back + side, random.uniform(0.0F, 2.0F * kPi)),
               standingAgent(2, middle - 12.0F * back - 2.0F * side, random.uniform(0.0F, 2.0F * kPi))});
    return uvec2(301 + 2 * random.below(400), 201 + 2 * random.below(300));
}

void sweepForCracks(std::uint32_t seeds) {
    Rig rig("studio");
    for (std::uint32_t seed = 0; seed < seeds; ++seed) {
        const content::ColorImage picture = rig.shoot(arrangeSeededView(rig, seed)).picture;
        EXPECT_EQ(countPixels(picture, {255, 0, 0, 255}), 0) << "seed " << seed;
        EXPECT_LT(countPixels(picture, {0, 0, 0, 255}) + 300, picture.cells().size()) << "nobody shows, seed " << seed;
    }
}

TEST(CrackSweep, NoneInTwentySeededViews) {
    sweepForCracks(20);
}

// docs/verification.md says how to run it.
TEST(CrackSweep, DISABLED_NoneInTwoHundredSeededViews) {
    sweepForCracks(200);
}

} // namespace
} // namespace froblins::test
