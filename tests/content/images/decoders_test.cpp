#include <ImfCompression.h>

#include "core/random.hpp"
#include "tests/content/images/image_writers.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

using namespace test;
using namespace std::string_literals;
using testing::ElementsAre;

/// Neither side is a multiple of a tile, a strip or a JPEG block.
constexpr ivec2 kPictureSize{37, 21};

/// From 0 to 255: smooth, and different in each direction and channel.
double gradient(int x, int y, int channel) {
    return 10 + 2 * x + 3 * y + 30 * channel;
}

ColorImage gradientPicture(bool withAlpha) {
    ColorImage image(kPictureSize.x, kPictureSize.y);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            image(x, y) =
                Rgba8(gradient(x, y, 0), gradient(x, y, 1), gradient(x, y, 2), withAlpha ? gradient(x, y, 3) : 255);
        }
    }
    return image;
}

std::vector<float> valuesIn(const std::string& bytes) {
    const Raster raster = decodeRaster({bytes, "image"});
    return std::visit([](const auto& samples) { return std::vector<float>(samples.begin(), samples.end()); },
                      raster.samples);
}

void expectSamples(const std::string& bytes, int channels, const SampleAt& sampleAt, double tolerance = 0.0) {
    ASSERT_EQ(decodeRaster({bytes, "image"}).size, kPictureSize);
    const std::vector<float> values = valuesIn(bytes);
    ASSERT_EQ(values.size(), kPictureSize.x * kPictureSize.y * channels);
    for (int at = 0; at < std::ssize(values); ++at) {
        const int pixel = at / channels;
        ASSERT_NEAR(values[at], sampleAt(pixel % kPictureSize.x, pixel / kPictureSize.x, at % channels), tolerance)
            << at;
    }
}

TEST(Tiff, GivesEveryTypeOfSampleInEveryLayout) {
    struct Type {
        int bits;
        int format;
        double scale;
        double offset;
    };
    for (const Type type :
         {Type{8, SAMPLEFORMAT_UINT, 1, 0}, Type{8, SAMPLEFORMAT_INT, 1, -128}, Type{16, SAMPLEFORMAT_UINT, 251, 0},
          Type{16, SAMPLEFORMAT_INT, 101, -9000}, Type{32, SAMPLEFORMAT_UINT, 65521, 0},
          Type{32, SAMPLEFORMAT_INT, 1001, -90000}, Type{16, SAMPLEFORMAT_IEEEFP, 0.25, -8},
          Type{32, SAMPLEFORMAT_IEEEFP, 8.125, -300}, Type{64, SAMPLEFORMAT_IEEEFP, 8.125, -300}}) {
        const auto sampleAt = [&](int x, int y, int band) { return gradient(x, y, band) * type.scale + type.offset; };
        const int predictor = type.format == SAMPLEFORMAT_IEEEFP ? PREDICTOR_FLOATINGPOINT : PREDICTOR_HORIZONTAL;
        int index = 0;
        for (TiffForm form : std::vector<TiffForm>{
                 {},
                 {.compression = COMPRESSION_LZW, .predictor = predictor},
                 {.compression = COMPRESSION_PACKBITS, .tileSide = 16, .mode = "wb"},
                 {.bands = 2, .lastBand = EXTRASAMPLE_UNASSALPHA, .tileSide = 64, .mode = "w8"},
                 {.bands = 3, .photometric = PHOTOMETRIC_RGB, .compression = COMPRESSION_ADOBE_DEFLATE, .mode = "wb"},
                 {.bands = 3, .photometric = PHOTOMETRIC_RGB, .planar = true},
                 {.bands = 4,
                 .photometric = PHOTOMETRIC_RGB,
                 .lastBand = EXTRASAMPLE_UNASSALPHA,
                 .tileSide = 16,
                 .planar = true},
             }) {
            SCOPED_TRACE(fmt::format("{} bits, format {}, layout {}", type.bits, type.format, index++));
            form.bits = type.bits;
            form.sampleFormat = type.format;
            expectSamples(tiffFile(kPictureSize, form, sampleAt), form.bands, sampleAt);
        }
    }
}

TEST(Tiff, UnpacksOddDepthsAndKnowsWhichEndIsWhite) {
    const auto twelve = [](int x, int y, int) { return 16 * gradient(x, y, 0) + 5; };
    expectSamples(tiffFile(kPictureSize, {.bits = 12}, twelve), 1, twelve);
    const std::string fax =
        tiffFile(kPictureSize, {.bits = 1, .photometric = PHOTOMETRIC_MINISWHITE, .compression = COMPRESSION_CCITTFAX4},
                 [](int x, int, int) { return x == 9; });
    EXPECT_EQ(decodeColorImage(fax, "fax")(9, 4), Rgba8(0, 0, 0, 255));
    EXPECT_EQ(decodeColorImage(fax, "fax")(10, 4), Rgba8(255));
}

TEST(Tiff, TurnsPalettesInksAndPremultipliedAlphaIntoColours) {
    const auto colorOf = [](const TiffForm& form, std::array<int, 4> samples) {
        return decodeColorImage(tiffFile({4, 4}, form, [&](int, int, int band) { return samples[band]; }), "")(1, 1);
    };
    EXPECT_EQ(colorOf({.bits = 8, .photometric = PHOTOMETRIC_PALETTE}, {40}), Rgba8(40, 215, 0, 255));
    EXPECT_EQ(colorOf({.bits = 8, .bands = 4, .photometric = PHOTOMETRIC_SEPARATED}, {255, 55, 0, 0}),
              Rgba8(0, 200, 255, 255));
    TiffForm rgba{.bits = 8, .bands = 4, .photometric = PHOTOMETRIC_RGB, .lastBand = EXTRASAMPLE_ASSOCALPHA};
    EXPECT_EQ(colorOf(rgba, {51, 10, 0, 51}), Rgba8(255, 50, 0, 51));
    rgba.lastBand = EXTRASAMPLE_UNSPECIFIED;
    EXPECT_EQ(colorOf(rgba, {51, 10, 0, 51}), Rgba8(51, 10, 0, 255));
}

TEST(Tiff, FollowsItsOrientation) {
    // The file holds 1 2 3 above 4 5 6.
    const std::vector<std::vector<float>> pictures = {{1, 2, 3, 4, 5, 6}, {3, 2, 1, 6, 5, 4}, {6, 5, 4, 3, 2, 1},
                                                      {4, 5, 6, 1, 2, 3}, {1, 4, 2, 5, 3, 6}, {4, 1, 5, 2, 6, 3},
                                                      {6, 3, 5, 2, 4, 1}, {3, 6, 2, 5, 1, 4}};
    const auto count = [](int x, int y, int) { return 1 + x + 3 * y; };
    for (int orientation = 1; orientation <= 8; ++orientation) {
        EXPECT_EQ(valuesIn(tiffFile({3, 2}, {.orientation = orientation}, count)), pictures[orientation - 1]);
        const std::string paletted =
            tiffFile({3, 2}, {.bits = 8, .photometric = PHOTOMETRIC_PALETTE, .orientation = orientation}, count);
        EXPECT_EQ(valuesIn(paletted)[0], pictures[orientation - 1][0]) << orientation;
    }
}

TEST(Exr, GivesItsValuesWithEveryCompression) {
    const auto sampleAt = [](int x, int y, int channel) { return gradient(x, y, channel) / 64.0 - 1.0; };
    for (int compression = Imf::NO_COMPRESSION; compression <= Imf::DWAB_COMPRESSION; ++compression) {
        for (const bool half : {false, true}) {
            SCOPED_TRACE(fmt::format("compression {}, half {}", compression, half));
            const ExrForm form{
                .channels = {"R", "G", "B", "A"}, .half = half, .compression = compression, .tiled = half};
            expectSamples(exrFile(kPictureSize, form, sampleAt), 4, sampleAt,
                          compression >= Imf::B44_COMPRESSION ? 0.1 : 0.0);
        }
    }
}

TEST(Exr, FindsThePictureAmongItsChannels) {
    const auto valuesOf = [](std::vector<std::string> channels) {
        return valuesIn(
            exrFile({1, 1}, {.channels = std::move(channels)}, [](int, int, int channel) { return channel; }));
    };
    EXPECT_THAT(valuesOf({"Z", "Y"}), ElementsAre(1));
    EXPECT_THAT(valuesOf({"A", "R"}), ElementsAre(1, 0));
    EXPECT_THAT(valuesOf({"A", "height"}), ElementsAre(1, 0));
    EXPECT_THAT(valuesOf({"A"}), ElementsAre(0));
    EXPECT_THAT(valuesOf({"View.AO.R", "View.Combined.B", "View.Combined.G", "View.Combined.R"}), ElementsAre(3, 2, 1));
    const std::vector<float> color = valuesIn(lumaChromaExrFile({16, 16}, {0.8F, 0.4F, 0.1F}));
    EXPECT_THAT(std::vector(color.begin(), color.begin() + 3),
                testing::Pointwise(testing::FloatNear(0.02F), {0.8F, 0.4F, 0.1F}));
}

TEST(Exr, PutsCroppedDataWhereItBelongs) {
    EXPECT_THAT(valuesIn(exrFile({2, 1}, {.origin = {1, 1}}, [](int x, int, int) { return 7 + x; })),
                ElementsAre(0, 0, 0, 0, 7, 8));
    EXPECT_THAT(valuesIn(exrFile({3, 1}, {.origin = {-1, 0}}, [](int x, int, int) { return 7 + x; })),
                ElementsAre(8, 9));
}

TEST(Image, FloatColoursBecomeSrgbButFloatDataDoesNot) {
    const std::string file = exrFile({1, 1}, {.channels = {"R", "G", "B"}}, [](int, int, int channel) {
        return std::array{0.5, 7.0, -1.0}[channel];
    });
    EXPECT_EQ(decodeColorImage(file, "")(0, 0), Rgba8(188, 255, 0, 255));
    EXPECT_EQ(decodeColorImage(file, "", ImageContent::Data)(0, 0), Rgba8(128, 255, 0, 255));
}

TEST(Jpeg, DecodesEveryCodingProcess) {
    for (const JpegForm& form : std::vector<JpegForm>{
             {}, {.channels = 1}, {.progressive = true}, {.arithmetic = true}, {.restartInterval = 1}}) {
        expectSamples(jpegFile(kPictureSize, form, gradient), form.channels, gradient, 4.0);
    }
}

TEST(Jpeg, TurnsInksIntoColours) {
    const auto inks = [](int x, int y, int channel) { return channel == 3 ? 204.0 : gradient(x, y, channel); };
    for (const bool ycck : {false, true}) {
        expectSamples(
            jpegFile(kPictureSize, {.channels = 4, .ycck = ycck}, inks), 4,
            [](int x, int y, int channel) { return channel == 3 ? 255.0 : 0.8 * gradient(x, y, channel); }, 4.0);
    }
}

TEST(Jpeg, ForgivesAnOddEndingThatLosesNoPixel) {
    for (const JpegForm& form : std::vector<JpegForm>{{.restartInterval = 2}, {.progressive = true}}) {
        const std::string whole = jpegFile(kPictureSize, form, gradient);
        for (const std::string& ending : {"\xFF\xD0\xFF\xD9"s, "\0\0\0\xFF\xD9"s, "\xFF\xD9 and more"s, ""s}) {
            EXPECT_EQ(valuesIn(whole.substr(0, whole.size() - 2) + ending), valuesIn(whole));
        }
    }
}

TEST(Webp, DecodesLosslessAndLossyFiles) {
    EXPECT_EQ(decodeColorImage(webpFile(gradientPicture(true), true), ""), gradientPicture(true));
    expectSamples(webpFile(gradientPicture(false), false), 3, gradient, 6.0);
}

TEST(Image, TgaAndBmpKeepTheirPixels) {
    for (const char* format : {"tga", "bmp"}) {
        EXPECT_EQ(decodeColorImage(stbFile(gradientPicture(true), format), format), gradientPicture(true));
    }
}

TEST(Image, APsdGivesItsFlattenedPictureOrSaysWhyNot) {
    // One pixel of three 16-bit channels, after three empty sections.
    const std::string header = "8BPS\0\1\0\0\0\0\0\0\0\3\0\0\0\1\0\0\0\1\0\x10\0\3"s + std::string(12, '\0');
    EXPECT_THAT(valuesIn(header + "\0\0\1\2\3\4\5\6"s), ElementsAre(0x0102, 0x0304, 0x0506, 65535));
    EXPECT_THAT([&] { valuesIn(header + "\0\1\0\3\0\3\0\3\1\1\2\1\3\4\1\5\6"s); },
                isRefusedWith("without compression"));
}

TEST(Netpbm, GivesTrueValuesInEveryVariant) {
    EXPECT_THAT(valuesIn("P5\n# from a scanner\n2 1\n65535\n\x01\x02\xFF\x00"s), ElementsAre(0x0102, 0xFF00));
    EXPECT_THAT(valuesIn("P6 1 1 65535 \x01\x02\x03\x04\x05\x06"), ElementsAre(0x0102, 0x0304, 0x0506));
    EXPECT_THAT(valuesIn("P5\r\n2 1\r\n255\r\n\n\x07"), ElementsAre(10, 7));
    EXPECT_THAT(valuesIn("P2 2 1 1000 3 # three\n999"), ElementsAre(3, 999));
    EXPECT_THAT(valuesIn("P3 1 1 255 1 2 3\n"), ElementsAre(1, 2, 3));
    EXPECT_THAT(valuesIn("P1 3 1 10 1"), ElementsAre(0, 255, 0));
    EXPECT_THAT(valuesIn("P4 2 2\n\x80\x40"), ElementsAre(0, 255, 255, 0));
    EXPECT_THAT(valuesIn("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\x05\x06"),
                ElementsAre(5, 6));
    for (const bool big : {false, true}) {
        const std::string header = big ? "Pf\n1 2\n1.0\n" : "Pf\n1 2\n-1.0\n";
        EXPECT_THAT(valuesIn(header + sampleBytes(-2.5, 32, true, big) + sampleBytes(900, 32, true, big)),
                    ElementsAre(900, -2.5));
    }
}

TEST(Netpbm, ItsMaximumValueIsWhite) {
    EXPECT_THAT(decodeGreyImage("P2 3 1 1000 0 200 1000", "").cells(), ElementsAre(0, 13107, 65535));
    EXPECT_EQ(decodeColorImage("P6 1 1 65535 \xFF\xFF\x80\x80\x01\x01", "")(0, 0), Rgba8(255, 128, 1, 255));
}

TEST(Radiance, GivesTrueValues) {
    const auto metres = [](int x, int y, int channel) { return 8.0 * gradient(x / 5, y, channel); };
    expectSamples(radianceFile(kPictureSize, metres), 3, metres);
    // Bottom row first, twice as bright as it should be, and with the oldest kind of run.
    EXPECT_THAT(valuesIn("#?RGBE\nEXPOSURE=2\n\n+Y 2 +X 2\n\x80\x40\x20\x88\1\1\1\1\xC0\x80\x80\x89\0\0\0\0"s),
                ElementsAre(192, 128, 128, 0, 0, 0, 64, 32, 16, 64, 32, 16));
}

TEST(Image, NamesAFormatThatItDoesNotSupport) {
    for (const auto& [start, format] :
         std::vector<std::pair<std::string, std::string>>{{"\xABKTX 20\xBB\r\n\x1A\n", "KTX2"},
                                                          {"\xABKTX 11\xBB\r\n\x1A\n", "KTX"},
                                                          {"DDS |", "DDS"},
                                                          {"\0\0\0 ftypavif"s, "AVIF"},
                                                          {"\0\0\0\x18"s + "ftypheic", "HEIF"},
                                                          {"\xFF\x0A", "JPEG XL"}}) {
        const std::string bytes = start + std::string(100, '\0');
        EXPECT_EQ(unsupportedImageFormat(bytes), format);
        EXPECT_THAT([&] { decodeColorImage(bytes, "skin"); }, isRefusedWith("skin: " + format + " files are not"));
    }
    EXPECT_EQ(unsupportedImageFormat(webpFile(gradientPicture(false), true)), std::nullopt);
    EXPECT_THAT([] { decodeColorImage("version https://git-lfs.github.com/spec/v1\n", ""); }, isRefusedWith("Git LFS"));
}

std::map<std::string, std::string> oneFileOfEachKind() {
    const ColorImage picture = gradientPicture(true);
    return {{"png", encodePng(picture)},
            {"bmp", stbFile(picture, "bmp")},
            {"tga", stbFile(picture, "tga")},
            {"jpeg", jpegFile(kPictureSize, {}, gradient)},
            {"progressive jpeg", jpegFile(kPictureSize, {.progressive = true}, gradient)},
            {"arithmetic jpeg", jpegFile(kPictureSize, {.arithmetic = true}, gradient)},
            {"webp", webpFile(picture, false)},
            {"lossless webp", webpFile(picture, true)},
            {"tiff", tiffFile(kPictureSize, {.compression = COMPRESSION_LZW, .noData = "7"}, gradient)},
            {"tiled tiff", tiffFile({20, 5},
                                    {.bits = 8,
                                     .bands = 3,
                                     .photometric = PHOTOMETRIC_RGB,
                                     .compression = COMPRESSION_ADOBE_DEFLATE,
                                     .tileSide = 16,
                                     .planar = true},
                                    gradient)},
            {"inked tiff", tiffFile({20, 2}, {.bits = 8, .bands = 4, .photometric = PHOTOMETRIC_SEPARATED}, gradient)},
            {"exr", exrFile(kPictureSize, {.origin = {2, 1}}, gradient)},
            {"tiled exr", exrFile(kPictureSize, {.channels = {"R", "G", "B"}, .half = true, .tiled = true}, gradient)},
            {"hdr", radianceFile(kPictureSize, gradient)},
            {"pgm", "P5 20 4 65535\n" + std::string(160, 'a')},
            {"pfm", "Pf 20 2 -1\n" + std::string(160, 'a')}};
}

TEST(Image, AFileCutAnywhereIsRefusedOrHasLostNoPixel) {
    for (const auto& [kind, whole] : oneFileOfEachKind()) {
        const std::vector<float> values = valuesIn(whole);
        for (std::size_t length = 0; length < whole.size(); length += 1 + whole.size() / 400) {
            try {
                EXPECT_TRUE(valuesIn(whole.substr(0, length)) == values) << kind << " cut at " << length;
            } catch (const InputError& error) {
                EXPECT_THAT(error.what(), testing::StartsWith("image: "));
            }
        }
    }
}

/// Most telling under the sanitizers.
TEST(Image, DamageGivesAnInputErrorOrAWholePictureAndNothingOnStandardError) {
    const std::map<std::string, std::string> files = oneFileOfEachKind();
    Random random(1);
    testing::internal::CaptureStderr();
    for (const auto& [kind, whole] : files) {
        for (int trial = 0; trial < 300; ++trial) {
            std::string bytes = whole;
            const std::uint32_t reach = trial % 2 == 0 ? count32(bytes) : std::min(count32(bytes), 64U);
            for (int hit = 0; hit <= trial % 3; ++hit) {
                bytes[random.below(reach)] = static_cast<char>(random.below(256));
            }
            try {
                const Raster raster = decodeRaster({bytes, "image", 256});
                EXPECT_EQ(toColorImage(raster).size(), raster.size) << kind;
            } catch (const InputError& error) {
                EXPECT_THAT(error.what(), testing::StartsWith("image: ")) << kind;
            }
        }
    }
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST(Image, EveryDecoderKeepsToTheLimitOnSize) {
    for (const auto& file : oneFileOfEachKind()) {
        EXPECT_THAT(
            [&] {
                decodeRaster({file.second, "image", 19});
            },
            isRefusedWith("at most 19 pixels a side"))
            << file.first;
    }
    EXPECT_THAT([] { valuesIn("#?RADIANCE\n\n-Y 16384 +X 16384\n"); }, isRefusedWith("takes 3072 MiB"));
}

} // namespace
} // namespace froblins::content
