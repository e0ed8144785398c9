#include <stb_image.h>

#include "content/archived.hpp"
#include "content/land/heightmap_file.hpp"
#include "content/land/load_world.hpp"
#include "content/scene_file.hpp"
#include "core/log.hpp"
#include "core/random.hpp"
#include "tests/content/images/image_writers.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

using test::isRefusedWith;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Two rough hills, in whole numbers from about `low` to `high`.
Grid<float> twoHills(float low, float high, ivec2 size = {64, 64}) {
    Random random(1);
    Grid<float> land(size.x, size.y);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const auto hill = [&](vec2 top) {
                return std::exp(-25.0F * std::pow(glm::distance(vec2(x, y) / vec2(size), top), 2.0F));
            };
            const float level =
                0.9F * hill({0.3F, 0.4F}) + 0.6F * hill({0.7F, 0.7F}) + 1e-4F * static_cast<float>(random.below(100));
            land(x, y) = std::round(glm::mix(low, high, level));
        }
    }
    return land;
}

/// The land with `value` in its top-left corner.
Grid<float> withCorner(Grid<float> land, float value) {
    for (int y = 0; y < 6; ++y) {
        std::fill_n(&land(0, y), 6 - y, value);
    }
    return land;
}

std::string rawFile(const Grid<float>& land, int bits, bool isFloat = false, bool bigEndian = false) {
    std::string bytes;
    for (const float height : land.cells()) {
        bytes += test::sampleBytes(height, bits, isFloat, bigEndian);
    }
    return bytes;
}

std::string geoTiff(const Grid<float>& land, const test::TiffForm& form) {
    return test::tiffFile(land.size(), form, [&](int x, int y, int) { return land(x, y); });
}

template <typename ColorOf>
std::string paintedPng(const Grid<float>& land, ColorOf colorOf) {
    ColorImage image(land.width(), land.height());
    std::ranges::transform(land.cells(), image.cells().begin(), colorOf);
    return encodePng(image);
}

std::string tilePng(const Grid<float>& land, float offset, float stepsPerMetre) {
    return paintedPng(land, [&](float height) {
        const auto number = static_cast<int>((height + offset) * stepsPerMetre);
        return Rgba8(number >> 16, number >> 8, number, 255);
    });
}

class HeightFormats : public testing::Test {
protected:
    Grid<float> read(const std::string& name, const std::string& bytes, const HeightmapOptions& options = {}) {
        const log::Capture capture;
        Grid<float> samples = readHeightmap(folder_.write(name, bytes), options);
        said_ = capture.lines();
        return samples;
    }

    static float largestError(const Grid<float>& samples, const Grid<float>& land) {
        float largest = samples.size() == land.size() ? 0.0F : kInfinity;
        for (std::size_t at = 0; at < land.cells().size() && largest < kInfinity; ++at) {
            const float error = std::abs(samples.cells()[at] - land.cells()[at]);
            if (std::isnan(error)) {
                return error;
            }
            largest = std::max(largest, error);
        }
        return largest;
    }

    test::TempFolder folder_;
    std::vector<std::string> said_;
};

TEST_F(HeightFormats, ARawFilesFormatIsWorkedOutAndSaid) {
    struct Case {
        std::string format;
        float low;
        float high;
    };
    for (const auto& [format, low, high] : std::vector<Case>{{"uint16be", 0, 65535},
                                                             {"uint16be", 300, 900},
                                                             {"int16le", -120, 780},
                                                             {"int16le", -3, 2000},
                                                             {"int16le", -32000, 32000},
                                                             {"int16be", -120, 780},
                                                             {"int16be", -5000, 800},
                                                             {"uint8", 0, 255},
                                                             {"uint8", 50, 75},
                                                             {"int8", -100, 100},
                                                             {"float32le", 0, 900},
                                                             {"float32le", -120, 780},
                                                             {"float32be", 300, 1500},
                                                             {"float64le", -120, 780},
                                                             {"int32le", -120, 780},
                                                             {"uint32be", 0, 4e6F}}) {
        for (const ivec2 size : {ivec2(64, 64), ivec2(65, 65), ivec2(128, 64)}) {
            SCOPED_TRACE(fmt::format("{} from {} to {}, {} wide", format, low, high, size.x));
            const Grid<float> land = twoHills(low, high, size);
            const int bits = std::stoi(format.substr(format.find('t') + 1));
            const std::string bytes = rawFile(land, bits, format.starts_with('f'), format.ends_with("be"));
            const std::string name = size.x == size.y ? "land.raw" : "land_128x64.raw";
            EXPECT_EQ(largestError(read(name, bytes), land), 0.0F);
            EXPECT_THAT(said_, ElementsAre(HasSubstr('"' + format + '"')));
            EXPECT_EQ(largestError(read(name + ".dat", bytes, {.format = format}), land), 0.0F);
            EXPECT_THAT(said_, IsEmpty());
        }
    }
}

TEST_F(HeightFormats, ALonePeakOfFloatsAndTerracesAreRecognised) {
    Grid<float> peak(64, 64);
    for (int at = 0; at < 64 * 64; ++at) {
        const vec2 offset(ivec2(at % 64, at / 64) - 32);
        peak.cells()[at] = std::exp(-0.05F * glm::dot(offset, offset));
    }
    EXPECT_EQ(largestError(read("peak.raw", rawFile(peak, 32, true)), peak), 0.0F);
    Grid<float> terraces = twoHills(-2, 10);
    for (float& height : terraces.cells()) {
        height *= 75.0F;
    }
    EXPECT_EQ(largestError(read("terraces.raw", rawFile(terraces, 16, false, true)), terraces), 0.0F);
}

TEST_F(HeightFormats, UsualRawFilesAreReadAsTheyAreWithoutAWord) {
    Grid<float> shifted = twoHills(0, 255);
    for (float& height : shifted.cells()) {
        height *= 256.0F;
    }
    Grid<float> drawn = twoHills(0, 1);
    std::ranges::replace(drawn.cells(), 1.0F, 60000.0F);
    int index = 0;
    for (const Grid<float>& land : {twoHills(0, 65535), twoHills(0, 200), twoHills(32000, 33500), shifted, drawn,
                                    withCorner(twoHills(0, 3000), 65535), withCorner(twoHills(40000, 42000), 32768),
                                    withCorner(twoHills(15000, 20000), 32768), Grid<float>(8, 8, 5.0F)}) {
        EXPECT_EQ(largestError(read("land.raw", rawFile(land, 16)), land), 0.0F) << index;
        EXPECT_THAT(said_, IsEmpty()) << index++;
    }
}

TEST_F(HeightFormats, ARawFileThatMakesNoLandIsRefusedOrCalledNoise) {
    for (const float high : {255.0F, 900.0F, 65535.0F}) {
        const std::string oblong = rawFile(twoHills(0, high, {128, 64}), 16);
        EXPECT_THAT([&] { read("land.raw", oblong); }, isRefusedWith("shape in its name")) << high;
    }
    const std::string half = rawFile(twoHills(0, 900), 16).substr(0, 4096);
    EXPECT_THAT([&] { read("land.r16", half); }, isRefusedWith("2048 16-bit samples make no square"));
    Random random(2);
    std::string noise(2 * 64 * 64, '\0');
    std::ranges::generate(noise, [&] { return static_cast<char>(random.below(256)); });
    read("land.raw", noise);
    EXPECT_THAT(said_, ElementsAre(HasSubstr("looks like noise")));
}

TEST_F(HeightFormats, UndeclaredVoidsAreFilledAndSaid) {
    const Grid<float> land = twoHills(300, 1500);
    for (const float noData : {-9999.0F, -32767.0F, -32768.0F}) {
        const Grid<float> holed = withCorner(land, noData);
        for (const auto& [name, bytes] : std::vector<std::pair<std::string, std::string>>{
                 {"a.raw", rawFile(holed, 16)},
                 {"b.raw", rawFile(holed, 16, false, true)},
                 {"c.r32", rawFile(holed, 32, true)},
                 {"d.tif", geoTiff(holed, {.sampleFormat = SAMPLEFORMAT_INT})}}) {
            EXPECT_LT(largestError(read(name, bytes), land), 40.0F) << name << noData;
            EXPECT_THAT(said_, testing::Contains(HasSubstr(fmt::format("{} is taken to mean", noData))));
        }
    }
    for (const float noData : {NAN, -INFINITY, -3.4028235e38F}) {
        EXPECT_LT(largestError(read("e.raw", rawFile(withCorner(land, noData), 32, true)), land), 40.0F);
    }
    const Grid<float> trench = withCorner(twoHills(-9900, -3000), -9999);
    EXPECT_EQ(largestError(read("trench.r32", rawFile(trench, 32, true)), trench), 0.0F);
}

TEST_F(HeightFormats, AGeoTiffsDeclaredVoidsAreFilled) {
    const Grid<float> land = twoHills(300, 1500);
    for (const test::TiffForm& form :
         std::vector<test::TiffForm>{{.noData = "65535"},
                                     {.sampleFormat = SAMPLEFORMAT_INT, .tileSide = 16, .noData = "-500"},
                                     {.bits = 32, .sampleFormat = SAMPLEFORMAT_IEEEFP, .noData = "-9999.9"},
                                     {.bits = 32, .sampleFormat = SAMPLEFORMAT_IEEEFP, .noData = "nan"},
                                     {.bits = 64, .sampleFormat = SAMPLEFORMAT_IEEEFP, .noData = "0"}}) {
        EXPECT_LT(largestError(read("a.tif", geoTiff(withCorner(land, std::stof(form.noData)), form)), land), 40.0F)
            << form.noData;
        EXPECT_THAT(said_, IsEmpty());
    }
    const Grid<float> level(40, 40, 700.0F);
    EXPECT_LT(largestError(read("sparse.tif", geoTiff(level, {.tileSide = 16, .noData = "9", .skipFirstBlock = true})),
                           level),
              0.01F);
}

TEST_F(HeightFormats, TransparentPixelsAreVoidsUnlessAllAreOrTheSceneSaysNo) {
    const auto grey = [](float height) { return Rgba8(height, height, height, height > 0.0F ? 255 : 0); };
    const std::string holed = paintedPng(withCorner(twoHills(100, 200), 0), grey);
    EXPECT_NEAR(read("a.png", holed)(0, 0) / 257.0F, 101.0F, 3.0F);
    EXPECT_THAT(said_, ElementsAre(HasSubstr("transparent pixels")));
    EXPECT_EQ(read("a.png", holed, {.hasVoids = false})(0, 0), 0.0F);
    EXPECT_EQ(read("b.png", encodePng(ColorImage(4, 4, Rgba8(9, 9, 9, 0))))(0, 0), 9 * 257.0F);
    EXPECT_THAT(said_, IsEmpty());
    EXPECT_EQ(read("c.pgm", "P2 2 2 255 7 7 7 200", {.noData = 200.0F})(1, 1), 7 * 257.0F);
}

TEST_F(HeightFormats, APngsTransparentValueIsAVoid) {
    // Sixteen-bit grey. A tRNS chunk, with its checksum, declares 0 transparent.
    GreyImage image(4, 4, 5000);
    image(0, 0) = 0;
    const std::string png = encodePng(image).insert(33, std::string("\0\0\0\2tRNS\0\0\x76\x93\xCD\x38", 14));
    EXPECT_EQ(read("a.png", png)(0, 0), 5000.0F);
}

TEST_F(HeightFormats, MapTilesGiveMetres) {
    for (const vec2 range : {vec2(300, 1500), vec2(-4000, 8000), vec2(-20, 60)}) {
        const Grid<float> land = twoHills(range.x, range.y);
        EXPECT_EQ(largestError(read("a.png", tilePng(land, 10000, 10)), land), 0.0F) << range.x;
        EXPECT_THAT(said_, ElementsAre(HasSubstr("Terrain-RGB")));
        EXPECT_EQ(largestError(read("b.png", tilePng(land, 32768, 256)), land), 0.0F) << range.x;
        EXPECT_THAT(said_, ElementsAre(HasSubstr("Terrarium")));
    }
    const Grid<float> land = twoHills(300, 1500);
    EXPECT_LT(largestError(read("c.png", tilePng(withCorner(land, -10000), 10000, 10)), land), 40.0F);
    EXPECT_LT(largestError(read("d.png", tilePng(withCorner(land, -32768), 32768, 256)), land), 40.0F);
    EXPECT_EQ(largestError(read("e.png", tilePng(land, 10000, 10), {.format = "terrain-rgb"}), land), 0.0F);
    EXPECT_THAT(said_, IsEmpty());
    EXPECT_THAT([&] { read("f.png", encodePng(GreyImage(4, 4)), {.format = "terrarium"}); },
                isRefusedWith("not 8-bit RGB"));
}

TEST_F(HeightFormats, ATintedPictureGivesItsBrightness) {
    const Grid<float> land = twoHills(0, 255);
    for (const vec3 tint : {vec3(1.0F, 0.8F, 0.5F), vec3(0.0F, 1.0F, 0.0F), vec3(1.0F, 0.0F, 0.0F)}) {
        const Grid<float> samples =
            read("a.png", paintedPng(land, [&](float height) { return Rgba8(tint * height, 255); }));
        EXPECT_NEAR(samples(20, 25) / 257.0F, land(20, 25) * glm::dot(tint, vec3(0.3F, 0.59F, 0.11F)), 2.0F);
        EXPECT_THAT(said_, ElementsAre(HasSubstr("its brightness is taken as height")));
    }
}

TEST_F(HeightFormats, AJpegGivesTheLevelsThatStbDoesAndLoadsWhereStbFails) {
    const Grid<float> land = twoHills(0, 255);
    const auto sampleAt = [&](int x, int y, int) { return land(x, y); };
    const std::string jpeg = test::jpegFile(land.size(), {}, sampleAt);
    ivec2 size(0);
    stbi_us* levels = stbi_load_16_from_memory(reinterpret_cast<const stbi_uc*>(jpeg.data()),
                                               static_cast<int>(jpeg.size()), &size.x, &size.y, nullptr, 1);
    EXPECT_TRUE(std::ranges::equal(read("a.jpg", jpeg).cells(), std::span(levels, land.cells().size())));
    stbi_image_free(levels);
    EXPECT_NEAR(read("b.jpg", test::jpegFile(land.size(), {.arithmetic = true}, sampleAt))(20, 25) / 257.0F,
                land(20, 25), 3.0F);
}

TEST_F(HeightFormats, FloatImagesGiveTrueValues) {
    const Grid<float> land = twoHills(300, 1500);
    const auto sampleAt = [&](int x, int y, int) { return land(x, y); };
    EXPECT_EQ(largestError(read("a.exr", test::exrFile(land.size(), {}, sampleAt)), land), 0.0F);
    EXPECT_LT(largestError(read("a.hdr", test::radianceFile(land.size(), sampleAt)), land), 8.0F);
    EXPECT_EQ(largestError(read("a.pgm", "P5 64 64 4095\n" + rawFile(land, 16, false, true)), land), 0.0F);
}

TEST_F(HeightFormats, AsciiGridsAreReadAsEachProgramWritesThem) {
    for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
             {"a.asc",
              "ncols 3\nnrows 2\nxllcorner 5e5\nyllcorner -3.5\ncellsize 30\nNODATA_value -1\n-2.5 7 7\n4 7 -1\n"},
             {"b.txt",
              "\xEF\xBB\xBFNCOLS\t3\r\nNROWS\t2\r\nXLLCENTER 0,5\r\nDX 1\r\nDY 1\r\n -2,5 7,0 7 4\r\n+7 nan\x1A"},
             {"c.ASC", "north: 2\nsouth: 0\neast: 3\nwest: 0\nrows: 2\ncols:3\n-25e-1 7 7\n4 7 *"}}) {
        const Grid<float> samples = read(name, text);
        EXPECT_EQ(samples.size(), ivec2(3, 2));
        EXPECT_THAT(samples.cells(), ElementsAre(-2.5, 7, 7, 4, 7, testing::FloatNear(6.5F, 0.6F))) << name;
        EXPECT_THAT(said_, IsEmpty());
    }
}

TEST_F(HeightFormats, ABadAsciiGridIsRefusedWithTheLineAndTheCause) {
    for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
             {"ncols 2\nnrows 2\n1 2\n3\n", "a.asc:4: the file ends after 3 of its 2x2"},
             {"ncols 2\nnrows 2\n1 2\n3 4\n5 6\n", "a.asc:5: there are more heights"},
             {"ncols 2\nnrows 2\n1 2\n3 x4\n", "a.asc:4: \"x4\" is not a number"},
             {"ncols 2\n1 2\n3 4\n", "a.asc:2: an ASCII grid starts with"},
             {"ncols nan\nnrows 2\n", "a.asc:1: ncols is \"nan\""},
             {"ncols 99999\nnrows 2\n", "from 2 to 16384"},
             {"ncols 16000\nnrows 16000\n1", "too short"},
             {"ncols 2\nnrows 2\nnodata_value 0\n0 0 0 0", "every sample is a void"}}) {
        EXPECT_THAT([&] { read("a.asc", bad.first); }, isRefusedWith(bad.second));
    }
}

TEST_F(HeightFormats, ASceneFileOverridesWhatIsAssumed) {
    const auto optionsOf = [&](const std::string& keys) {
        return readSceneFile(folder_.write("s.toml", "[world]\nsize = [9, 9]\n" + keys)).heightmapOptions;
    };
    EXPECT_EQ(optionsOf("heightmap_format = \"Int16BE\"").format, "int16be");
    EXPECT_EQ(optionsOf("heightmap_no_data = -9999").noData, -9999.0F);
    EXPECT_FALSE(optionsOf("heightmap_no_data = \"none\"").hasVoids);
    EXPECT_THAT([&] { optionsOf("heightmap_format = \"short\""); }, isRefusedWith("the formats are \"uint16le\""));
    EXPECT_THAT([&] { optionsOf("heightmap_no_data = \"0\""); }, isRefusedWith("s.toml:3: [world] needs \"none\""));
}

TEST_F(HeightFormats, EveryStartSaysWhatItAssumesOnceAndTheCacheFollowsTheKey) {
    const test::TempCache cache;
    folder_.write("land.raw", rawFile(twoHills(300, 900), 16, false, true));
    const auto start = [&](const std::string& key) {
        const log::Capture capture;
        const Path scene = folder_.write("s.toml", "[world]\nsize = [30, 30]\nheightmap = \"land.raw\"\n" + key);
        const World world = loadCachedWorld({.scene = scene.string()});
        said_ = capture.lines();
        return archive::pack(world.terrain);
    };
    const std::string guessed = start("");
    EXPECT_THAT(said_, ElementsAre(HasSubstr("big-endian")));
    EXPECT_TRUE(start("") == guessed);
    EXPECT_THAT(said_, ElementsAre(HasSubstr("big-endian")));
    EXPECT_EQ(cache.entryCount(), 1);
    EXPECT_FALSE(start("heightmap_format = \"uint16le\"") == guessed);
    EXPECT_THAT(said_, IsEmpty());
}

TEST_F(HeightFormats, RealLandIsFoundInEveryRawFormatAndTile) {
    SKIP_WITHOUT_TEST_DATA();
    for (const char* name :
         {"N44E033.hgt", "swabian_alb_769x385_metres16.png", "gameplay_256.r16", "raylib_heightmap.png"}) {
        SCOPED_TRACE(name);
        const log::Capture capture;
        Grid<float> land = readHeightmap(test::dataPath("terrain") / name);
        EXPECT_THAT(capture.lines(), IsEmpty());
        std::ranges::transform(land.cells(), land.cells().begin(), [](float height) { return std::round(height); });
        const std::string raw = fmt::format("land_{}x{}.raw", land.width(), land.height());
        for (const bool bigEndian : {false, true}) {
            EXPECT_EQ(largestError(read(raw, rawFile(land, 16, false, bigEndian)), land), 0.0F);
            EXPECT_EQ(largestError(read(raw, rawFile(land, 32, true, bigEndian)), land), 0.0F);
        }
        if (std::ranges::max(land.cells()) < 9000.0F) {
            EXPECT_EQ(largestError(read("a.png", tilePng(land, 10000, 10)), land), 0.0F);
            EXPECT_EQ(largestError(read("b.png", tilePng(land, 32768, 256)), land), 0.0F);
        }
    }
}

} // namespace
} // namespace froblins::content
