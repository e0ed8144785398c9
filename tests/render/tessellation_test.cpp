#include <gmock/gmock.h>

#include <cmath>

#include "core/log.hpp"
#include "render/tessellation/near_limit.hpp"
#include "tests/render/rig.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

using render::Skinning;
using render::TessMode;
using render::View;

constexpr uvec2 kPortraitSize{480, 360};
constexpr content::Rgba8 kRed{255, 0, 0, 255};
constexpr content::Rgba8 kBlack{0, 0, 0, 255};
constexpr std::array kModes{TessMode::Off, TessMode::Fixed, TessMode::Budget, TessMode::Adaptive, TessMode::Instanced};

std::uint64_t cageTriangles() {
    return froblin().indices.size() / 3;
}

class Cracks : public testing::TestWithParam<Skinning> {};

TEST_P(Cracks, NoneInAnyModeAtAnyLevel) {
    Rig rig("studio");
    render::Settings& settings = rig.frame.settings;
    settings = {.tessPixels = 1.0F, .skinning = GetParam(), .view = View::Cracks}; // factors up to the ceiling
    std::uint32_t pose = static_cast<std::uint32_t>(GetParam());
    for (const TessMode mode : kModes) {
        for (const std::uint32_t level : {1U, 7U, 17U, 32U}) {
            settings.tess = mode;
            settings.tessLevel = level;
            ++pose;
            rig.posePortrait(pose % shared::kActionCount, 0.17F * static_cast<float>(pose));
            settings.lod = render::LodMode::Near;
            rig.frame.camera.fovDegrees = 47.0F; // holds the pickaxe too
            const content::ColorImage picture = rig.shoot(kPortraitSize).picture;
            EXPECT_EQ(countPixels(picture, kRed), 0) << "mode " << static_cast<int>(mode) << ", level " << level;
            EXPECT_LT(countPixels(picture, kBlack), picture.cells().size() * 96 / 100);
        }
    }
}

INSTANTIATE_TEST_SUITE_P(EverySkinningPath, Cracks,
                         testing::Values(Skinning::SinglePass, Skinning::Prepass, Skinning::Compressed));

TEST(Tessellation, RawSeamsCrackAndAveragedOnesCrackLess) {
    Rig rig("studio");
    rig.posePortrait();
    rig.frame.settings = {.tess = TessMode::Fixed, .tessLevel = 7, .displacementMips = false, .view = View::Cracks};
    const auto redPixels = [&](render::Seams seams) {
        rig.frame.settings.seams = seams;
        return countPixels(rig.shoot({1280, 960}).picture, kRed);
    };
    const std::size_t raw = redPixels(render::Seams::Raw);
    EXPECT_GT(raw, 0);
    EXPECT_LT(redPixels(render::Seams::Averaged), raw);
    EXPECT_EQ(redPixels(render::Seams::Exact), 0);
}

TEST(Tessellation, EveryModeAmplifiesAndStaysClosed) {
    Rig rig("studio");
    rig.posePortrait(shared::kActionRun, 0.2F);
    for (const TessMode mode : {TessMode::Fixed, TessMode::Budget, TessMode::Adaptive, TessMode::Instanced}) {
        rig.frame.settings = {.tess = mode, .tessLevel = 7, .tessPixels = 2.0F, .view = View::Cracks};
        const Shot shot = rig.shoot(kPortraitSize);
        EXPECT_GT(shot.counts.triangles, 4 * cageTriangles());
        EXPECT_EQ(countPixels(shot.picture, kRed), 0);
    }
}

TEST(Tessellation, StaysClosedAcrossHardEdges) {
    content::Character faceted = froblin();
    for (std::uint32_t index = 0; index < faceted.vertices.size(); ++index) {
        content::CharacterVertex& vertex = faceted.vertices[index];
        if (vertex.weld != index) {
            vertex.normal = glm::normalize(vertex.normal + 0.5F * vec3(vertex.tangent));
        }
    }
    Rig rig("studio", faceted);
    rig.posePortrait();
    for (const Skinning path : {Skinning::SinglePass, Skinning::Compressed}) {
        rig.frame.settings = {.tessPixels = 3.0F, .skinning = path, .view = View::Cracks};
        EXPECT_EQ(countPixels(rig.shoot({960, 720}).picture, kRed), 0);
    }
}

TEST(Tessellation, TheDriverCountsTheTrianglesThatTheFrameReports) {
    const gpu::Adapter& adapter = device().adapter();
    if (!canCountTriangles() || !adapter.hasTessellation()) {
        GTEST_SKIP() << adapter.name << " has no pipeline statistics or no tessellator";
    }
    Rig rig("studio");
    rig.posePortrait();
    rig.frame.settings = {
        .tess = TessMode::Fixed, .tessLevel = 17, .raster = render::Raster::Hardware, .view = View::Cracks};
    EXPECT_GE(rig.countTriangles(kPortraitSize), 411 * cageTriangles());
    for (const TessMode mode : kModes) {
        rig.frame.settings.tess = mode;
        rig.frame.settings.tessLevel = mode == TessMode::Budget ? 4 : 17;
        rig.frame.settings.tessPixels = 3.0F;
        EXPECT_EQ(rig.shoot(kPortraitSize).counts.triangles, rig.countTriangles(kPortraitSize))
            << "mode " << static_cast<int>(mode);
    }
}

/// The visible surface's points, in view space.
Grid<vec3> visibleSurface(Rig& rig, uvec2 size) {
    const render::Camera camera(rig.frame.camera, size);
    const Grid<float> depth = rig.shootDepth(size);
    Grid<vec3> points(depth.width(), depth.height());
    for (int y = 0; y < depth.height(); ++y) {
        for (int x = 0; x < depth.width(); ++x) {
            const vec2 slope = (vec2(x, y) + 0.5F - 0.5F * vec2(size)) / camera.pixelsPerMetre;
            points(x, y) = vec3(slope, 1.0F) * camera.nearDistance / depth(x, y);
        }
    }
    return points;
}

/// Along the surface's normal, from each level to the next, summed over the pixels.
struct Movement {
    double sum = 0.0;
    double sumOfSquares = 0.0;
    double largestStep = 0.0;

    void addStep(const Grid<vec3>& before, const Grid<vec3>& after) {
        double step = 0.0;
        for (int y = 2; y + 2 < before.height(); ++y) {
            for (int x = 2; x + 2 < before.width(); ++x) {
                if (isOneSurface(before, x, y) && isOneSurface(after, x, y)) {
                    const double moved = alongNormal(before, after, x, y);
                    step += moved;
                    sumOfSquares += moved * moved;
                }
            }
        }
        sum += step;
        largestStep = std::max(largestStep, step);
    }

    static float alongNormal(const Grid<vec3>& before, const Grid<vec3>& after, int x, int y) {
        const vec3 normal =
            glm::normalize(glm::cross(before(x + 1, y) - before(x - 1, y), before(x, y + 1) - before(x, y - 1)));
        return std::abs(glm::dot(after(x, y) - before(x, y), normal));
    }

    /// At an outline a pixel can pass from one surface to another, which is no movement of either.
    static bool isOneSurface(const Grid<vec3>& points, int x, int y) {
        constexpr float kOutlineJump = 0.03F; // metres, over two pixels
        const auto isNear = [&](int dx, int dy) {
            return std::abs(points(x + dx, y + dy).z - points(x, y).z) < kOutlineJump;
        };
        return isNear(2, 0) && isNear(-2, 0) && isNear(0, 2) && isNear(0, -2);
    }
};

/// The metres that the surface has moved along its normal, at the pixel with the tenth largest move.
float jumpBetween(const Grid<vec3>& before, const Grid<vec3>& after) {
    constexpr std::size_t kRank = 10;
    std::vector<float> jumps(kRank, 0.0F);
    for (int y = 2; y + 2 < before.height(); ++y) {
        for (int x = 2; x + 2 < before.width(); ++x) {
            if (Movement::isOneSurface(before, x, y) && Movement::isOneSurface(after, x, y)) {
                jumps.push_back(Movement::alongNormal(before, after, x, y));
            }
        }
    }
    std::ranges::sort(jumps, std::greater());
    return jumps[kRank - 1];
}

Movement movementOverLevels(Rig& rig) {
    Movement movement;
    Grid<vec3> before;
    for (std::uint32_t level = 1; level <= 17; ++level) {
        rig.frame.settings.tessLevel = level;
        Grid<vec3> after = visibleSurface(rig, {300, 400});
        movement.addStep(before, after);
        before = std::move(after);
    }
    return movement;
}

TEST(Tessellation, DisplacementMipsHalveTheRmsAndTheLargestStepOfSwimming) {
    Rig rig("studio");
    rig.posePortrait();
    rig.frame.settings = {.tess = TessMode::Fixed, .view = View::Normals, .shadows = false, .msaa = 1, .bloom = false};
    const Movement withMips = movementOverLevels(rig);
    rig.frame.settings.displacementMips = false;
    const Movement without = movementOverLevels(rig);
    const double rootMeanSquare = std::sqrt(withMips.sumOfSquares / without.sumOfSquares);
    const double largestStep = withMips.largestStep / without.largestStep;
    RecordProperty("root_mean_square", std::to_string(rootMeanSquare));
    RecordProperty("largest_step", std::to_string(largestStep));
    RecordProperty("mean", std::to_string(withMips.sum / without.sum));
    EXPECT_GT(withMips.sum, 0.0);
    EXPECT_LE(rootMeanSquare, 0.5);
    EXPECT_LE(largestStep, 0.5);
}

// The factors grow by 1% a step. Without geomorphing, a pattern that doubles moves the surface by over 3 mm at once.
TEST(Tessellation, InstancedPatternsDoubleWithoutAPop) {
    constexpr int kSteps = 24;
    Rig rig("studio");
    rig.posePortrait();
    for (const render::Raster raster : {render::Raster::Hybrid, render::Raster::Hardware}) {
        rig.frame.settings = {.tess = TessMode::Instanced,
                              .raster = raster,
                              .displacementMips = false,
                              .view = View::Normals,
                              .shadows = false,
                              .msaa = 1,
                              .bloom = false};
        float largestJump = 0.0F;
        std::vector<std::uint64_t> triangles;
        Grid<vec3> before;
        for (int step = 0; step <= kSteps; ++step) {
            rig.frame.settings.tessPixels = 4.0F * std::pow(0.99F, static_cast<float>(step));
            triangles.push_back(rig.shoot({300, 400}).counts.triangles);
            Grid<vec3> after = visibleSurface(rig, {300, 400});
            largestJump = std::max(largestJump, jumpBetween(before, after));
            before = std::move(after);
        }
        RecordProperty(raster == render::Raster::Hybrid ? "hybrid" : "hardware", std::to_string(largestJump));
        EXPECT_GT(triangles.back(), triangles.front() * 5 / 4) << "the sweep should double many patterns";
        EXPECT_GT(largestJump, 0.0F);
        EXPECT_LT(largestJump, 0.0015F);
    }
}

// The bounds are the manual's and the paper's, and the triangles are the driver's count: none is the renderer's own.
TEST(Tessellation, BudgetsHoldHoweverManyStandClose) {
    if (!canCountTriangles()) {
        GTEST_SKIP() << "the device has no pipeline statistics";
    }
    constexpr uvec2 kTinySize{160, 120};
    constexpr std::uint64_t kTrianglesAtLevel9 = 121; // 3 n^2 / 2, rounded down
    Rig rig("studio");
    rig.posePortrait();
    const vec2 middle = 0.5F * rig.world.size;
    render::Settings& settings = rig.frame.settings;
    settings = {.budgetCharacters = 2,
                .triangleBudget = 120000,
                .tessPixels = 0.5F,
                .lodDetail = 10.0F,
                .raster = render::Raster::Hardware,
                .view = View::Cracks};
    const std::uint64_t cagesInBudget = settings.triangleBudget / cageTriangles();
    for (const std::uint32_t count : {0U, 1U, 10U, 100U, 1000U}) {
        rig.place(scatteredAgents(count, {middle - vec2(2.0F, 3.0F), middle + 0.3F}, count));
        for (const TessMode mode : {TessMode::Budget, TessMode::Adaptive, TessMode::Instanced}) {
            SCOPED_TRACE(testing::Message() << count << " characters, mode " << static_cast<int>(mode));
            settings.tess = mode;
            settings.tessLevel = mode == TessMode::Budget ? 9 : 32;
            const render::FrameCounts counts = rig.shoot(kTinySize).counts;
            const std::uint64_t near = rig.countTriangles(kTinySize) - counts.lodMid * cageTriangles() -
                                       counts.lodFar * (froblin().farLods[0].indices.size() / 3);
            const std::uint64_t mostNear = mode == TessMode::Budget ? 128 : cagesInBudget / 3;
            EXPECT_EQ(counts.lodNear > 0, count > 0);
            EXPECT_LE(counts.lodNear, mostNear);
            EXPECT_LE(counts.lodNear + counts.lodMid, mostNear + cagesInBudget);
            if (mode == TessMode::Budget) {
                EXPECT_FLOAT_EQ(counts.tessLevel, glm::clamp(18.0F / static_cast<float>(counts.lodNear), 1.0F, 9.0F));
                EXPECT_LE(near, settings.budgetCharacters * kTrianglesAtLevel9 * cageTriangles());
            } else {
                EXPECT_LE(near, settings.triangleBudget);
                EXPECT_GE(near, count > 0 ? settings.triangleBudget / 4 : 0) << "the budget goes unused";
            }
        }
    }
}

TEST(Tessellation, AFixedLevelIsBoundedAndSaysSoOnce) {
    Rig rig("studio");
    rig.posePortrait();
    std::vector<shared::Agent> queue;
    for (std::uint32_t id = 0; id < 200; ++id) {
        queue.push_back(standingAgent(id, 0.5F * rig.world.size - vec2(0.6F, 1.1F) * static_cast<float>(id)));
    }
    rig.place(queue);
    // The whole picture is left of the split, so the patches are counted but never drawn.
    rig.frame.split = 1.0F;
    rig.frame.settings = {.tess = TessMode::Fixed, .tessLevel = 32, .lod = render::LodMode::Near, .msaa = 1};
    const log::Capture log;
    for (int frame = 0; frame < 2; ++frame) {
        const render::FrameCounts counts = rig.shoot({160, 120}).counts;
        EXPECT_EQ(counts.lodNear, 3) << "each takes 1,536 times its cage";
        EXPECT_EQ(counts.visible, queue.size());
        EXPECT_LE(counts.triangles - counts.lodMid * cageTriangles(), 32'000'000);
    }
    EXPECT_THAT(log.lines(), testing::ElementsAre(testing::HasSubstr("the nearest 3 of 200 characters")));
}

TEST(Tessellation, TheBoundHoldsForBudgetModeTooAndAlwaysLeavesOneCharacter) {
    const auto affordable = [](TessMode mode, std::uint32_t level, std::uint32_t fullCharacters,
                               std::uint32_t patches) {
        return render::affordableNearCharacters({.tess = mode, .tessLevel = level, .budgetCharacters = fullCharacters},
                                                patches, 128);
    };
    EXPECT_EQ(affordable(TessMode::Fixed, 17, 1, 5150), 14) << "433 triangles a patch";
    EXPECT_EQ(affordable(TessMode::Budget, 17, 100, 5150), 14);
    EXPECT_EQ(affordable(TessMode::Budget, 17, 1, 5150), 128);
    EXPECT_EQ(affordable(TessMode::Fixed, 1, 1, 5150), 128);
    EXPECT_EQ(affordable(TessMode::Fixed, 32, 1, content::kMaxCageTriangles), 1);
}

TEST(Tessellation, PatchCullingOfBackFacesSavesTrianglesAndKeepsTheSurface) {
    const auto shoot = [](const content::Character& character) {
        Rig rig("studio", character);
        rig.posePortrait(shared::kActionCarry, 0.3F);
        rig.frame.settings.lod = render::LodMode::Near;
        rig.frame.settings.triangleBudget = 10'000'000;
        return rig.shoot(kPortraitSize);
    };
    // Its patches never count as facing away. It has no hole, so it looks the same.
    content::Character opaque = froblin();
    opaque.isTranslucent = false; // A cut-out needs the alpha that thinness would take
    content::Character cutout = opaque;
    std::ranges::for_each(cutout.materials, [](content::CharacterMaterial& material) { material.cutout = true; });
    for (content::ColorImage& map : cutout.colorMaps) {
        std::ranges::for_each(map.cells(), [](content::Rgba8& texel) { texel.a = 255; });
    }
    const Shot whole = shoot(cutout);
    const Shot culled = shoot(opaque);
    EXPECT_LT(culled.counts.triangles, whole.counts.triangles * 95 / 100);
    EXPECT_LE(differingPixels(culled.picture, whole.picture), 8);
}

TEST(Tessellation, PatchCullingOffScreenSavesTrianglesAndChangesNoPixelEvenOverBudget) {
    Rig rig("studio");
    rig.posePortrait(shared::kActionCarry, 0.3F);
    rig.frame.camera.fovDegrees = 10.0F;
    rig.frame.settings.triangleBudget = 40000;
    rig.frame.settings.culling = render::Culling::Off;
    const Shot whole = rig.shoot(kPortraitSize);
    rig.frame.settings.culling = render::Culling::Frustum;
    const Shot culled = rig.shoot(kPortraitSize);
    EXPECT_LT(culled.counts.triangles, whole.counts.triangles * 3 / 4);
    EXPECT_LE(whole.counts.triangles, 2 * rig.frame.settings.triangleBudget);
    EXPECT_EQ(differingPixels(culled.picture, whole.picture), 0);
}

} // namespace
} // namespace froblins::test
