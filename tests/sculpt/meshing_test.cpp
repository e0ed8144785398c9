#include <gtest/gtest.h>

#include "content/bake/atlas/flatten.hpp"
#include "content/mesh/decimate.hpp"
#include "core/error.hpp"
#include "sculpt/mesh/polish.hpp"
#include "sculpt/mesh/polygonise.hpp"
#include "tests/sculpt/shipped.hpp"

namespace froblins::sculpt {
namespace {

using content::bake::cutCharts;
using content::bake::flatten;
using content::bake::Layout;

Field fieldOf(Shape shape) {
    return {{Part{{Form{std::move(shape)}}}}, Symmetry::None};
}

float evenly(vec3 /*point*/) {
    return 1;
}

TEST(Meshing, KeepsACapsuleClosedAndOfTheRightVolumeAtEveryStage) {
    const Field capsule = fieldOf(tube({{{0, 0, 0}, 0.1F}, {{0.3F, 0.4F, 0}, 0.1F}}));
    const float volume = kPi * 0.01F * (0.5F + 0.4F / 3);

    Mesh mesh = polygonise(capsule, 0.012F);
    EXPECT_TRUE(isClosedManifold(mesh));
    EXPECT_NEAR(volumeOf(mesh) / volume, 1, 0.01);

    mesh = decimate(mesh, 600, evenly);
    EXPECT_EQ(mesh.triangles.size(), 600U);
    EXPECT_TRUE(isClosedManifold(mesh));
    EXPECT_NEAR(volumeOf(mesh) / volume, 1, 0.04);

    polish(mesh, capsule);
    EXPECT_TRUE(isClosedManifold(mesh));
    EXPECT_NEAR(volumeOf(mesh) / volume, 1, 0.05);
}

TEST(Meshing, SpendsTrianglesWhereTheyMatter) {
    const Mesh mesh =
        decimate(polygonise(fieldOf(ball(vec3(0), 0.1F)), 0.008F), 400, [](vec3 p) { return p.y > 0 ? 16.0F : 1.0F; });
    const auto above = std::ranges::count_if(mesh.positions, [](vec3 p) { return p.y > 0; });
    EXPECT_GT(above, 2 * (std::ssize(mesh.positions) - above));
}

TEST(Meshing, RefusesFewerTrianglesThanCanCloseASurface) {
    EXPECT_THROW(decimate(polygonise(fieldOf(ball(vec3(0), 0.1F)), 0.04F), 2, evenly), Error);
}

TEST(Flattening, UnrollsHalfACylinderWithoutStretch) {
    constexpr std::uint32_t kStrips = 12;
    Mesh patch;
    for (std::uint32_t i = 0; i <= kStrips; ++i) {
        const float angle = kPi * static_cast<float>(i) / kStrips;
        patch.positions.emplace_back(-std::cos(angle), 0, std::sin(angle));
        patch.positions.emplace_back(-std::cos(angle), 0.5F, std::sin(angle));
        if (i > 0) {
            patch.triangles.push_back({2 * i - 2, 2 * i, 2 * i + 1});
            patch.triangles.push_back({2 * i - 2, 2 * i + 1, 2 * i - 1});
        }
    }
    const Layout layout = flatten(patch);
    ASSERT_TRUE(layout.usable());
    EXPECT_NEAR(distance(layout.points.at(0), layout.points.at(2 * kStrips)), kPi, 0.02);
    EXPECT_NEAR(distance(layout.points.at(0), layout.points.at(1)), 0.5, 0.005);
}

TEST(Flattening, RefusesAClosedSurfaceWhichCuttingThenDivides) {
    const Mesh mesh = decimate(polygonise(fieldOf(ball(vec3(0), 0.1F)), 0.015F), 200, evenly);
    EXPECT_FALSE(flatten(mesh).usable());

    const std::vector<Chart> charts = cutCharts(mesh, [](vec3, vec3) { return ChartHint{}; });
    ASSERT_EQ(charts.size(), 2U);
    EXPECT_EQ(charts[0].triangles.size() + charts[1].triangles.size(), mesh.triangles.size());
}

} // namespace
} // namespace froblins::sculpt
