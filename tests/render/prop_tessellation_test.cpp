#include <gtest/gtest.h>

#include <algorithm>

#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

/// Pixels that lie far behind all four of their neighbours. Depth falls with distance.
int countPinholes(const Grid<float>& depth) {
    int holes = 0;
    for (int y = 1; y + 1 < depth.height(); ++y) {
        for (int x = 1; x + 1 < depth.width(); ++x) {
            holes += depth(x, y) < 0.6F * std::min({depth(x - 1, y), depth(x + 1, y), depth(x, y - 1), depth(x, y + 1)})
                         ? 1
                         : 0;
        }
    }
    return holes;
}

TEST(PropTessellation, GivesABoulderReliefAndNoCracks) {
    constexpr uvec2 kBoulderPicture{480, 360};
    Rig rig("studio");
    const vec2 middle = 0.5F * rig.world.size;
    rig.world.props = {{.kind = content::PropKind::Boulder, .position = middle, .radius = 1.2F}};
    rig.renderer.updateWorld(rig.world);
    rig.place({});
    rig.frame.settings.worldDetail = render::Quality::High;
    for (int side = 0; side < 5; ++side) {
        const vec2 eye = middle + 3.0F * content::directionOf(1.3F * static_cast<float>(side));
        rig.frame.camera = {vec3(eye.x, 1.4F, eye.y), vec3(middle.x, 0.7F, middle.y), 45.0F};
        rig.frame.settings.tess = render::TessMode::Off;
        const Grid<float> plain = rig.shootDepth(kBoulderPicture);
        for (const render::TessMode mode : {render::TessMode::Adaptive, render::TessMode::Instanced}) {
            rig.frame.settings.tess = mode;
            const Grid<float> displaced = rig.shootDepth(kBoulderPicture);
            int moved = 0;
            for (std::size_t pixel = 0; pixel < plain.cells().size(); ++pixel) {
                moved +=
                    std::abs(displaced.cells()[pixel] - plain.cells()[pixel]) > 0.005F * plain.cells()[pixel] ? 1 : 0;
            }
            EXPECT_GT(moved, 5000) << side;
            EXPECT_EQ(countPinholes(displaced), 0) << side;
        }
    }
}

} // namespace
} // namespace froblins::test
