#include <gtest/gtest.h>

#include <algorithm>

#include "gpu/blocking.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

using render::LodMode;
using render::Raster;
using render::TessMode;

constexpr uvec2 kOddPicture{641, 363};

/// How the surfaces that the two rasterisers leave in the depth buffer differ.
struct Coverage {
    std::size_t pixels = 0;    ///< That the graphics pipeline's crowd or props cover
    std::size_t differing = 0; ///< Where the hybrid rasteriser sees another surface
    std::size_t holes = 0;     ///< Of those, where it sees through the middle of one

    double share() const { return static_cast<double>(differing) / static_cast<double>(pixels); }
};

bool isSameSurface(float a, float b) {
    constexpr float kTolerance = 1e-3F; // the visibility buffer keeps 16 bits of a depth
    return std::abs(a - b) <= kTolerance * a;
}

Coverage compareCoverage(Rig& rig, const Grid<float>& background) {
    rig.frame.settings.raster = Raster::Hardware;
    const Grid<float> hardware = rig.shootDepth(kOddPicture);
    rig.frame.settings.raster = Raster::Hybrid;
    const Grid<float> hybrid = rig.shootDepth(kOddPicture);
    const auto isCovered = [&](int x, int y) {
        return !isSameSurface(hardware.clamped(x, y), background.clamped(x, y));
    };
    Coverage coverage;
    for (int y = 0; y < hardware.height(); ++y) {
        for (int x = 0; x < hardware.width(); ++x) {
            const bool differs = !isSameSurface(hardware(x, y), hybrid(x, y));
            const bool isWithin =
                isCovered(x - 1, y) && isCovered(x + 1, y) && isCovered(x, y - 1) && isCovered(x, y + 1);
            coverage.pixels += isCovered(x, y) ? 1 : 0;
            coverage.differing += differs ? 1 : 0;
            coverage.holes += differs && isWithin && hybrid(x, y) == background(x, y) ? 1 : 0;
        }
    }
    return coverage;
}

/// Of the last frame's first phase.
std::uint32_t clustersInCompute(const Rig& rig) {
    const auto starts =
        gpu::download<std::uint32_t>(device(), rig.renderer.lastCrowd().kinds.front().phases.front().lists);
    return starts[shared::kListVisibleImpostors] - starts[shared::kListClusters];
}

class Rasterizers : public testing::Test {
protected:
    void SetUp() override {
        if (!hasHybridRaster()) {
            GTEST_SKIP() << device().adapter().name << " has no hybrid rasteriser";
        }
    }

    /// A crowd from one metre away to twenty, so that the two rasterisers share it. Returns the empty studio's depth.
    static Grid<float> arrangeCrowd(Rig& rig) {
        const vec2 middle = 0.5F * rig.world.size;
        rig.frame.settings = {.culling = render::Culling::Frustum, .msaa = 1, .bloom = false};
        rig.frame.camera = {vec3(middle.x, 1.2F, middle.y + 2.0F), vec3(middle.x, 0.5F, middle.y - 2.0F)};
        rig.place({});
        Grid<float> background = rig.shootDepth(kOddPicture);
        std::vector<shared::Agent> agents =
            scatteredAgents(40, {middle - vec2(5.0F, 18.0F), middle + vec2(5.0F, 0.0F)}, 4);
        agents[0].position = middle + vec2(-0.8F, 0.7F);
        rig.place(agents);
        return background;
    }

    static double psnrOfHybrid(Rig& rig) {
        rig.frame.settings.raster = Raster::Hardware;
        const content::ColorImage hardware = rig.shoot(kOddPicture).picture;
        rig.frame.settings.raster = Raster::Hybrid;
        return psnr(rig.shoot(kOddPicture).picture, hardware);
    }
};

TEST_F(Rasterizers, CoverTheSamePixelsOfCharactersButOneInAThousandAndLeaveNoHole) {
    Rig rig("studio");
    const Grid<float> background = arrangeCrowd(rig);
    for (const auto& [lod, tess] :
         {std::pair(LodMode::Auto, TessMode::Adaptive), std::pair(LodMode::Near, TessMode::Instanced),
          std::pair(LodMode::Mid, TessMode::Adaptive), std::pair(LodMode::Far, TessMode::Adaptive)}) {
        SCOPED_TRACE(testing::Message() << "lod " << static_cast<int>(lod));
        rig.frame.settings.lod = lod;
        rig.frame.settings.tess = tess;
        const Coverage coverage = compareCoverage(rig, background);
        RecordProperty(fmt::format("share_{}", static_cast<int>(lod)), std::to_string(coverage.share()));
        EXPECT_GT(coverage.pixels, 20000);
        EXPECT_LE(coverage.share(), 0.001);
        EXPECT_EQ(coverage.holes, 0);
        EXPECT_EQ(clustersInCompute(rig) > 0, lod != LodMode::Near);
    }
}

TEST_F(Rasterizers, CoverTheSamePixelsOfPropsButOneInAThousand) {
    Rig rig("valley");
    const content::World furnished = rig.world;
    rig.place({});
    rig.frame.camera = rig.world.cameras.at("overview");
    rig.world.props.clear();
    rig.renderer.updateWorld(rig.world);
    const Grid<float> background = rig.shootDepth(kOddPicture);
    rig.renderer.updateWorld(furnished);
    const Coverage coverage = compareCoverage(rig, background);
    RecordProperty("share", std::to_string(coverage.share()));
    EXPECT_GT(coverage.pixels, 3000);
    EXPECT_LE(coverage.share(), 0.001);
    EXPECT_EQ(coverage.holes, 0);
    EXPECT_GE(psnrOfHybrid(rig), 38.0);
    if (canCountTriangles()) {
        const std::uint64_t left = rig.countTriangles(kOddPicture);
        rig.frame.settings.raster = Raster::Hardware;
        EXPECT_LT(left, rig.countTriangles(kOddPicture) - 1000) << "compute should take some of the props";
    }
}

// With MSAA the graphics pipeline shades each triangle in a pixel, and the hybrid rasteriser each surface.
TEST_F(Rasterizers, ShadeAlikeWithAndWithoutMsaa) {
    Rig rig("studio");
    arrangeCrowd(rig);
    for (const std::uint32_t samples : {1U, 4U}) {
        rig.frame.settings.msaa = samples;
        const double decibels = psnrOfHybrid(rig);
        RecordProperty(fmt::format("db_{}", samples), std::to_string(decibels));
        EXPECT_GE(decibels, samples == 1 ? 38.0 : 35.0) << samples << " samples";
    }
    const content::ColorImage smooth = rig.shoot(kOddPicture).picture;
    rig.frame.settings.msaa = 1;
    EXPECT_LT(psnr(rig.shoot(kOddPicture).picture, smooth), 35.0)
        << "the samples should change more than the rasteriser";
}

TEST_F(Rasterizers, CutTheSameHolesAndShowTheSameBackFaces) {
    content::Character lattice = froblin();
    for (content::CharacterMaterial& material : lattice.materials) {
        material.cutout = material.doubleSided = true;
    }
    for (content::ColorImage& map : lattice.colorMaps) {
        for (int y = 0; y < map.height(); ++y) {
            for (int x = 0; x < map.width(); ++x) {
                map(x, y).a = (8 * x / map.width() + 8 * y / map.height()) % 2 == 0 ? 255 : 0;
            }
        }
    }
    Rig solid("studio");
    const std::size_t solidPixels = compareCoverage(solid, arrangeCrowd(solid)).pixels;
    Rig rig("studio", lattice);
    const Grid<float> background = arrangeCrowd(rig);
    for (const TessMode tess : {TessMode::Adaptive, TessMode::Instanced}) {
        rig.frame.settings.tess = tess;
        rig.frame.settings.msaa = 1;
        const Coverage coverage = compareCoverage(rig, background);
        RecordProperty(fmt::format("share_{}", static_cast<int>(tess)), std::to_string(coverage.share()));
        EXPECT_LT(coverage.pixels, solidPixels * 9 / 10);
        EXPECT_LE(coverage.share(), 0.005);
        rig.frame.settings.msaa = 4;
        EXPECT_GE(psnrOfHybrid(rig), 35.0);
    }
}

// With MSAA the graphics pipeline spreads a point over the pixels around it, and a splat keeps to one.
TEST_F(Rasterizers, BlendPointsAlike) {
    Rig rig("valley");
    rig.frame.camera = rig.world.cameras.at("overview");
    rig.frame.settings.lod = LodMode::Impostor;
    for (const std::uint32_t samples : {1U, 4U}) {
        rig.frame.settings.msaa = samples;
        rig.place({});
        const content::ColorImage empty = rig.shoot({161, 91}).picture;
        rig.place(scatteredAgents(30000, {vec2(-100.0F), rig.world.size + 100.0F}, 2));
        rig.frame.settings.raster = Raster::Hardware;
        const content::ColorImage hardware = rig.shoot({161, 91}).picture;
        rig.frame.settings.raster = Raster::Hybrid;
        const content::ColorImage hybrid = rig.shoot({161, 91}).picture;
        EXPECT_LT(meanSquaredError(hybrid, hardware), (samples == 1 ? 0.1 : 0.5) * meanSquaredError(empty, hardware))
            << samples << " samples";
        EXPECT_EQ(differingPixels(rig.shoot({161, 91}).picture, hybrid), 0) << "a frame must leave no sum for the next";
    }
}

TEST(PointSplats, GiveWayToSpritesWhereTheirSumsWouldNotFitAStorageBuffer) {
    gpu::Adapter adapter = device().adapter();
    adapter.limits.maxStorageBufferRange = 128U << 20U;
    EXPECT_TRUE(render::PointSplats::suit(adapter, {3840, 2160}, 100000));
    EXPECT_FALSE(render::PointSplats::suit(adapter, {4096, 2160}, 100000));
}

} // namespace
} // namespace froblins::test
