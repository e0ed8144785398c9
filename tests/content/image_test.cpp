#include "content/image.hpp"

#include "core/random.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

using test::isRefusedWith;

TEST(Image, PngKeepsEveryBit) {
    Random random(1);
    GreyImage grey(13, 7);
    ColorImage color(5, 9);
    for (std::uint16_t& texel : grey.cells()) {
        texel = static_cast<std::uint16_t>(random.bits());
    }
    for (Rgba8& texel : color.cells()) {
        texel = Rgba8(random.below(256), random.below(256), random.below(256), 255);
    }
    EXPECT_EQ(decodeGreyImage(encodePng(grey), "grey"), grey);
    EXPECT_EQ(decodeColorImage(encodePng(color), "opaque"), color);
    color(1, 1).a = 7;
    EXPECT_EQ(decodeColorImage(encodePng(color), "translucent"), color);
}

TEST(Image, RefusesAHugeHeaderBeforeAllocating) {
    EXPECT_THAT([] { decodeGreyImage("P5 30000 30000 255 ", "huge.pgm"); }, isRefusedWith("30000x30000"));
}

TEST(Image, RefusesATruncatedFile) {
    const std::string png = encodePng(GreyImage(64, 64, 9));
    EXPECT_THAT([&] { decodeGreyImage(png.substr(0, png.size() / 2), "cut.png"); }, isRefusedWith("cut.png"));
}

} // namespace
} // namespace froblins::content
