#include <algorithm>

#include "content/image.hpp"
#include "content/land/heightmap_file.hpp"
#include "content/land/landform.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

using testing::ElementsAre;

std::string samples16(const std::vector<int>& values, bool bigEndian) {
    std::string bytes;
    for (const int value : values) {
        bytes += static_cast<char>(bigEndian ? value >> 8 : value);
        bytes += static_cast<char>(bigEndian ? value : value >> 8);
    }
    return bytes;
}

TEST(Heightmap, RawFilesAreUnsignedAndLittleEndianInAnyLetterCase) {
    const test::TempFolder folder;
    for (const char* name : {"hills.r16", "HILLS.RAW"}) {
        const Grid<float> samples = readHeightmap(folder.write(name, samples16({1, 256, 32768, 65535}, false)));
        EXPECT_THAT(samples.cells(), ElementsAre(1, 256, 32768, 65535));
    }
}

TEST(Heightmap, ARawFileTakesItsShapeFromItsName) {
    const test::TempFolder folder;
    const std::string bytes = samples16({1, 2, 3, 4, 5, 6}, false);
    EXPECT_EQ(readHeightmap(folder.write("alps_16x1_3x2.r16", bytes)).size(), ivec2(3, 2));
    EXPECT_THAT([&] { readHeightmap(folder.write("alps.r16", bytes)); }, test::isRefusedWith("shape in its name"));
}

TEST(Heightmap, SrtmIsSignedAndBigEndianAndItsVoidsAreFilledFromAround) {
    constexpr int kSide = 32;
    std::vector<int> ramp;
    for (int i = 0; i < kSide * kSide; ++i) {
        const ivec2 at(i % kSide, i / kSide);
        const bool inHole = glm::all(glm::lessThan(glm::abs(at - 15), ivec2(4)));
        ramp.push_back(inHole ? -32768 : 10 * at.x - 100);
    }
    const test::TempFolder folder;
    const Grid<float> samples = readHeightmap(folder.write("N00E000.hgt", samples16(ramp, true)));
    EXPECT_EQ(samples(0, 0), -100.0F);
    for (int x = 0; x < kSide; ++x) {
        EXPECT_NEAR(samples(x, 15), static_cast<float>(10 * x - 100), 15.0F) << x;
    }
}

TEST(Heightmap, APngKeepsAllSixteenBits) {
    GreyImage image(3, 2, 273);
    image(2, 1) = 274;
    const test::TempFolder folder;
    EXPECT_THAT(readHeightmap(folder.write("metres.png", encodePng(image))).cells(),
                ElementsAre(273, 273, 273, 273, 273, 274));
}

TEST(Heightmap, BadFilesAreRefusedWithTheCause) {
    const test::TempFolder folder;
    const auto reading = [&](const char* name, const std::string& bytes) {
        return [path = folder.write(name, bytes)] { readHeightmap(path); };
    };
    EXPECT_THAT(reading("empty.r16", ""), test::isRefusedWith("empty"));
    EXPECT_THAT(reading("odd.r16", "123456789"), test::isRefusedWith("16-bit"));
    EXPECT_THAT(reading("dot.r16", "12"), test::isRefusedWith("at least 2"));
    EXPECT_THAT(reading("sea.hgt", samples16(std::vector(4, -32768), true)), test::isRefusedWith("void"));
    EXPECT_THAT(reading("long_20000x2.r16", std::string(80000, 'a')), test::isRefusedWith("16384"));
    EXPECT_THAT(reading("notes.png", "hello"), test::isRefusedWith("notes.png"));
}

TEST(Heightmap, FittingSmoothsTerracesIntoASlopeOfTheReliefAskedFor) {
    Grid<float> stairs(64, 8);
    for (int i = 0; i < 64 * 8; ++i) {
        const int step = i % 64 / 2;
        stairs.cells()[i] = static_cast<float>(step);
    }
    const Landform ground = fitHeightmap(stairs, {100.0F, 20.0F}, 10.0F);
    EXPECT_NEAR(ground({100.0F, 10.0F}) - ground({0.0F, 10.0F}), 10.0F, 1e-3F);
    for (int x = 10; x < 90; ++x) {
        EXPECT_NEAR(ground({x + 1, 10}) - ground({x, 10}), 0.1F, 0.01F) << x;
    }
}

TEST(Heightfield, SamplesAreEvenOverTheWorldAndCanBeFoundAgainInTheMountains) {
    const Heightfield terrain =
        sampleLandform([](vec2 ground) { return 0.1F * ground.x; }, {40.0F, 25.0F}, 0, Surroundings::Mountains);
    EXPECT_NEAR(terrain.heightAt({33.3F, 12.0F}), 3.33F, 1e-4F);
    EXPECT_LT(terrain.groundOf(vec2(0.0F)).x, -500.0F);
    for (const vec2 sample : {vec2(0.0F), vec2(100.5F, 300.25F), vec2(terrain.heights.size() - 1)}) {
        EXPECT_LT(glm::distance(terrain.sampleOf(terrain.groundOf(sample)), sample), 1e-2F);
    }
}

} // namespace
} // namespace froblins::content
