#include "content/displacement_map.hpp"

#include "content/model/load_character.hpp"
#include "core/log.hpp"
#include "tests/content/images/image_writers.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr ivec2 kSculptSize{48, 40};

/// From -1 to 1, and exactly 0 outside the chart.
double sculpted(int x, int y) {
    return x < 12 ? 0.0 : std::sin(0.4 * x) * std::cos(0.3 * y);
}

std::string floatTiff(const test::SampleAt& sampleAt) {
    return test::tiffFile(kSculptSize, {.bits = 32, .sampleFormat = SAMPLEFORMAT_IEEEFP}, sampleAt);
}

DisplacementMap mapOf(const std::string& bytes, std::optional<float> midlevel = {}) {
    return toDisplacementMap(decodeRaster({bytes, "map"}), midlevel);
}

void expectSculpt(const GreyImage& texels, double span, double amplitude) {
    for (int y = 0; y < kSculptSize.y; ++y) {
        for (int x = 0; x < kSculptSize.x; ++x) {
            ASSERT_NEAR((texels(x, y) / 65535.0 - 0.5) * span, amplitude * sculpted(x, y), 1e-3 * amplitude)
                << x << ' ' << y;
        }
    }
}

TEST(DisplacementMap, FloatsKeepTheirShapeAboutEitherMidlevelAtAnyScale) {
    for (const double midlevel : {0.0, 0.5}) {
        for (const double amplitude : {0.002, 0.05, 0.45, 30.0}) {
            SCOPED_TRACE(fmt::format("{} about {}", amplitude, midlevel));
            const auto sampleAt = [&](int x, int y, int) { return midlevel + amplitude * sculpted(x, y); };
            const auto redOnly = [&](int x, int y, int channel) { return channel == 0 ? sampleAt(x, y, 0) : 0.0; };
            for (const std::string& file : {floatTiff(sampleAt), test::exrFile(kSculptSize, {}, sampleAt),
                                            test::exrFile(kSculptSize, {.channels = {"R", "G", "B"}}, sampleAt),
                                            test::exrFile(kSculptSize, {.channels = {"R", "G", "B"}}, redOnly)}) {
                const DisplacementMap map = mapOf(file);
                expectSculpt(map.texels, map.span, amplitude);
                EXPECT_THAT(map.assumptions, ElementsAre(HasSubstr(fmt::format("and {} is taken to move", midlevel))));
            }
        }
    }
}

TEST(DisplacementMap, FindsTheMidlevelWithoutABackgroundAtIt) {
    const auto assumed = [](const test::SampleAt& sampleAt) { return mapOf(floatTiff(sampleAt)).assumptions.at(0); };
    EXPECT_THAT(assumed([](int x, int y, int) { return 0.01 + 0.2 * sculpted(x + 12, y); }), HasSubstr(" 0 is"));
    EXPECT_THAT(assumed([](int x, int y, int) { return 0.52 + 0.8 * sculpted(x + 12, y); }), HasSubstr(" 0.5 is"));
    // Black between the charts, as Blender bakes it; then bumps that only rise.
    EXPECT_THAT(assumed([](int x, int y, int) { return x < 30 ? 0.0 : 0.5 + 0.2 * sculpted(x, y); }),
                HasSubstr(" 0.5 is"));
    EXPECT_THAT(assumed([](int x, int y, int) { return 0.1 * std::abs(sculpted(x, y)); }), HasSubstr(" 0 is"));
}

TEST(DisplacementMap, FloatsThatFillZeroToOneEqualTheSameMapInIntegers) {
    const auto steps = [](int x, int y, int) { return std::round(32768.0 + 30000.0 * sculpted(x, y)); };
    DisplacementMap floats = mapOf(floatTiff([&](int x, int y, int) { return steps(x, y, 0) / 65535.0; }));
    DisplacementMap integers = mapOf(test::tiffFile(kSculptSize, {}, steps));
    EXPECT_TRUE(floats.texels == integers.texels);
    EXPECT_THAT(integers.assumptions, testing::IsEmpty());
    const DisplacementScale centimetres{.modelUnit = 0.01F, .modelHeight = 2.0F};
    EXPECT_FLOAT_EQ(chooseDisplacementDepth(floats, centimetres), 0.04F);
    EXPECT_FLOAT_EQ(chooseDisplacementDepth(integers, centimetres), 0.04F);
}

TEST(DisplacementMap, AGivenMidlevelHoldsForIntegersToo) {
    const DisplacementMap map = mapOf("P2 2 1 100 0 100", 0.0F);
    EXPECT_THAT(map.texels.cells(), ElementsAre(32768, 65535));
    EXPECT_EQ(map.span, 2.0F);
}

TEST(DisplacementMap, WhatIsNoNumberMovesNothing) {
    const auto spoilt = [](int x, int y, int) { return x == 0 ? NAN : x == 1 ? INFINITY : 3.0 * sculpted(x, y); };
    const DisplacementMap map = mapOf(floatTiff(spoilt));
    expectSculpt(map.texels, map.span, 3.0);
}

TEST(DisplacementMap, SaysThatVectorsAreNotSupportedAndHowFloatsWereFitted) {
    const log::Capture capture;
    decodeGreyImage(test::exrFile(kSculptSize, {.channels = {"R", "G", "B"}},
                                  [](int x, int y, int channel) { return 4.0 * sculpted(x, y + 3 * channel); }),
                    "v.exr");
    EXPECT_THAT(capture.lines(), ElementsAre(HasSubstr("v.exr: its values run from"), HasSubstr("vector displacement"),
                                             HasSubstr("black to white now spans")));
}

TEST(DisplacementMap, ACharacterTakesFloatsAsDistancesUnlessItsSheetGivesAScale) {
    const test::TempFolder folder;
    // 200 units tall, and made 1 m tall: a unit is 5 mm.
    const Path model =
        folder.write("sail.obj", "v 0 0 0\nv 100 0 0\nv 0 200 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    const auto load = [&](double midlevel, double amplitude, const std::string& keys) {
        folder.write("folds.tif", floatTiff([&](int x, int y, int) { return midlevel + amplitude * sculpted(x, y); }));
        folder.write("sail.character.toml", "# Gr\xF6\xDF"
                                            "e\nheight = 1\ndisplacement = \"folds.tif\"\n" +
                                                keys);
        return loadCharacter({.model = model});
    };
    Character sail = load(0.0, 3.0, "");
    expectSculpt(sail.rawDisplacement, sail.displacementScale, 0.015);
    sail = load(2.0, 3.0, "displacement_scale = 0.01\ndisplacement_midlevel = 2");
    expectSculpt(sail.rawDisplacement, sail.displacementScale, 0.03);
    EXPECT_FLOAT_EQ(load(0.0, 500.0, "").displacementScale, 0.02F);
}

TEST(CharacterMaps, MayBeWebpTiffOrExr) {
    const test::TempFolder folder;
    const Path model = folder.write("sail.obj", "mtllib sail.mtl\nusemtl cloth\nv 0 0 0\nv 1 0 0\nv 0 2 0\n"
                                                "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    const auto half = [](int, int, int) { return 0.5; };
    folder.write("a.webp", test::webpFile(ColorImage(4, 4, Rgba8(188, 188, 188, 255)), true));
    folder.write("a.tif", test::tiffFile({4, 4}, {}, [](int, int, int) { return 188 * 257; }));
    folder.write("a.exr", test::exrFile({4, 4}, {}, half));
    folder.write("normal.exr", test::exrFile({4, 4}, {}, half));
    for (const char* name : {"a.webp", "a.tif", "a.exr"}) {
        folder.write("sail.mtl", fmt::format("newmtl cloth\nmap_Kd {}\nnorm normal.exr\n", name));
        const Character sail = loadCharacter({.model = model});
        EXPECT_EQ(sail.colorMaps.front()(0, 0), Rgba8(188, 188, 188, 255)) << name;
        EXPECT_EQ(sail.normalMaps.front()(0, 0), Rgba8(128, 128, 128, 255)) << name;
    }
}

} // namespace
} // namespace froblins::content
