#include <algorithm>

#include "content/model/import_character.hpp"
#include "content/model/load_character.hpp"
#include "content/model/read_model.hpp"
#include "content/model/seams/orientation.hpp"
#include "core/random.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

constexpr std::uint16_t kBackground = 32768;

double bilinear(const GreyImage& map, vec2 uv) {
    const vec2 at = uv * vec2(map.size()) - 0.5F;
    const ivec2 low(glm::floor(at));
    const auto row = [&](int y) {
        return glm::mix<double>(map.clamped(low.x, y), map.clamped(low.x + 1, y), glm::fract(at.x));
    };
    return std::lerp(row(low.y), row(low.y + 1), static_cast<double>(glm::fract(at.y)));
}

/// At random points, and with a filter of its own.
double meanMismatch(const GreyImage& map, const UvLayout& layout) {
    constexpr int kPointsPerSeam = 50;
    Random random(1);
    double sum = 0.0;
    for (const auto& [one, other] : layout.seams) {
        for (int point = 0; point < kPointsPerSeam; ++point) {
            const float share = random.uniform();
            sum += std::abs(bilinear(map, glm::mix(one[0], one[1], share)) -
                            bilinear(map, glm::mix(other[0], other[1], share)));
        }
    }
    return sum / static_cast<double>(kPointsPerSeam * layout.seams.size());
}

std::size_t changesAwayFromBorders(const GreyImage& before, GreyImage after, const UvLayout& layout) {
    const int reach = kSeamReachTexels;
    for (const auto& [from, to] : layout.borders) {
        const int steps = 1 + static_cast<int>(glm::length((to - from) * vec2(before.size())));
        for (int step = 0; step <= steps; ++step) {
            const ivec2 centre(glm::mix(from, to, static_cast<float>(step) / static_cast<float>(steps)) *
                               vec2(before.size()));
            for (int near = 0; near < (2 * reach + 1) * (2 * reach + 1); ++near) {
                const ivec2 at =
                    (centre - reach + ivec2(near % (2 * reach + 1), near / (2 * reach + 1)) + before.size()) %
                    before.size();
                after(at.x, at.y) = before(at.x, at.y);
            }
        }
    }
    return std::ranges::count_if(
        after.cells(), [&, index = 0U](std::uint16_t value) mutable { return value != before.cells()[index++]; });
}

void expectRepaired(const GreyImage& raw, const GreyImage& repaired, const UvLayout& layout) {
    const double before = meanMismatch(raw, layout);
    ASSERT_GT(before, 10.0);
    EXPECT_LT(meanMismatch(repaired, layout), before / 10.0);
    EXPECT_NEAR(measureSeams(raw, layout).mean / before, 1.0, 0.35);
    EXPECT_EQ(changesAwayFromBorders(raw, repaired, layout), 0U);
}

/// Noise about a level of its own in each of the ball's charts, on a blank background.
GreyImage ballMap() {
    GreyImage map(300, 200, kBackground);
    Random random(7);
    for (int y = 0; y < map.height(); ++y) {
        for (int x = 0; x < map.width(); ++x) {
            const int chart = x / 100 + 3 * (y / 100);
            if (std::min(x % 100, y % 100) >= 10 && std::max(x % 100, y % 100) < 60 + 5 * chart) {
                map(x, y) = static_cast<std::uint16_t>(5000 + 4000 * chart + random.below(2000));
            }
        }
    }
    return map;
}

class Seams : public testing::Test {
protected:
    TempFolder folder_;
    Path model_ = singleMesh(ballMesh(4)).save(folder_);
    UvLayout layout_ = importUvLayout(readModel(model_), model_);
};

TEST_F(Seams, AreTheEdgesThatLieInTwoPlacesOnTheMap) {
    EXPECT_EQ(layout_.seams.size(), 12U * 4U);
    EXPECT_EQ(layout_.borders.size(), 2U * 12U * 4U);
}

TEST_F(Seams, CloseTenfoldAndLeaveTheRestOfTheMapAlone) {
    expectRepaired(ballMap(), repairSeams(ballMap(), layout_), layout_);
}

TEST_F(Seams, TakeNothingFromTheBackgroundAndSpreadTheChartsIntoIt) {
    GreyImage map = ballMap();
    std::ranges::replace_if(
        map.cells(), [](std::uint16_t value) { return value != kBackground; }, 1000);
    const GreyImage repaired = repairSeams(map, layout_);
    EXPECT_THAT(repaired.cells(), testing::Each(testing::AnyOf(1000, kBackground)));
    EXPECT_EQ(repaired(7, 30), 1000);
    EXPECT_EQ(repaired(5, 30), kBackground);
}

TEST_F(Seams, AreRepairedOnLoadingAndTheRawMapIsKept) {
    const Character character = loadCharacter(
        {.model = model_, .displacement = folder_.write("map.png", encodePng(ballMap())), .displacementScale = 0.1F});
    EXPECT_TRUE(character.rawDisplacement == ballMap());
    expectRepaired(character.rawDisplacement, character.displacement, layout_);
    EXPECT_EQ(character.displacementScale, 0.1F);
    EXPECT_TRUE(character.materials.front().displaced);
}

TEST_F(Seams, AMapIsFlippedOnlyIfItIsPlainlyUpsideDown) {
    EXPECT_TRUE(isUpsideDown(flippedVertically(ballMap()), layout_));
    EXPECT_FALSE(isUpsideDown(ballMap(), layout_));
    EXPECT_FALSE(isUpsideDown(GreyImage(64, 64, kBackground), layout_));
    const Path upsideDown = folder_.write("map.png", encodePng(flippedVertically(ballMap())));
    EXPECT_TRUE(loadCharacter({.model = model_, .displacement = upsideDown}).rawDisplacement == ballMap());
}

TEST_F(Seams, TiledUvsAndTinyMapsAreRepairedToo) {
    TestMesh mesh = ballMesh(4);
    for (vec2& uv : mesh.uvs) {
        uv += vec2(3.0F, -2.0F);
    }
    const Path tiled = singleMesh(mesh).save(folder_);
    const UvLayout layout = importUvLayout(readModel(tiled), tiled);
    expectRepaired(ballMap(), repairSeams(ballMap(), layout), layout_);
    EXPECT_TRUE(repairSeams(GreyImage(1, 1, 5), layout) == GreyImage(1, 1, 5));
}

TEST_F(Seams, AMapNeedsAModelWithUvs) {
    TestMesh bare = ballMesh(2);
    bare.uvs.clear();
    const CharacterOptions options{.model = singleMesh(bare).save(folder_),
                                   .displacement = folder_.write("map.png", encodePng(ballMap()))};
    EXPECT_THAT([&] { loadCharacter(options); }, isRefusedWith("has no UVs"));
}

TEST(RealSeams, TheFroblinsCloseTenfold) {
    const Character froblin = loadCharacter({});
    expectRepaired(froblin.rawDisplacement, froblin.displacement, uvLayoutOf(froblin));
}

TEST(RealSeams, ThoseOfAScannedHeadCloseTenfold) {
    SKIP_WITHOUT_TEST_DATA();
    const Path map = dataPath("models/LeePerrySmith/Infinite-Level_02_Disp_NoSmoothUV-4096.jpg");
    const Character head =
        loadCharacter({.model = dataPath("models/LeePerrySmith/LeePerrySmith.glb"), .displacement = map});
    expectRepaired(head.rawDisplacement, head.displacement, uvLayoutOf(head));
    EXPECT_TRUE(head.rawDisplacement == flippedVertically(readGreyImage(map)));
}

} // namespace
} // namespace froblins::test
