#include "core/text.hpp"

#include "tests/support/files.hpp"

namespace froblins {
namespace {

using namespace std::string_view_literals;

TEST(Text, DecodesEveryMarkedEncodingAlike) {
    for (const std::string_view bytes :
         {"a\xC3\xA9\n"sv, "\xEF\xBB\xBF\x61\xC3\xA9\r\n"sv, "a\xC3\xA9\r"sv, "\xFF\xFE\x61\0\xE9\0\r\0\n\0"sv,
          "\xFE\xFF\0a\0\xE9\0\n"sv, "a\0\xE9\0\n\0"sv, "\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0"sv,
          "\0\0\xFE\xFF\0\0\0a\0\0\0\xE9\0\0\0\n"sv}) {
        EXPECT_EQ(decodeText(bytes, "file"), "a\xC3\xA9\n");
    }
    EXPECT_EQ(decodeText("\xFF\xFE\xAC\x20\x3D\xD8\x38\xDC", "file"), "€\U0001F438");
}

TEST(Text, TakesWhatIsNotUtf8AsWindows1252) {
    EXPECT_EQ(decodeText("caf\xE9 \x93\x80 5\x94 \x9F\x81 \xFF", "file"), "café “€ 5” Ÿ\uFFFD ÿ");
    EXPECT_EQ(decodeText("\xEF\xBB\xBFé \U0001F438 # 30\xB0 \xE9", "file"), "é \U0001F438 # 30° é");
    // An overlong form and a surrogate only look like UTF-8.
    EXPECT_EQ(decodeText("\xC0\xAF \xED\xA1\xA1", "file"), "À¯ í¡¡");
}

TEST(Text, RefusesBrokenUtf16ByLine) {
    for (const std::string_view bytes :
         {"a\0\n\0b"sv, "a\0\n\0\x3D\xD8z\0"sv, "a\0\n\0\x38\xDC"sv, "a\0\n\0\x3D\xD8"sv}) {
        EXPECT_THAT([&] { decodeText(bytes, "town.toml"); }, test::isRefusedWith("town.toml:2: the text is not valid"));
    }
}

TEST(Text, SuggestsOnlyCloseMatches) {
    constexpr std::array kKeys = {"group"sv, "grove"sv, "goal"sv, "color"sv, "position"sv, "up"sv, "walk"sv};
    EXPECT_EQ(closeMatch("groups", kKeys), "group");
    EXPECT_EQ(closeMatch("wlak", kKeys), "walk");
    EXPECT_EQ(closeMatch("colour", kKeys), "color");
    EXPECT_EQ(closeMatch("postoin", kKeys), "position");
    for (const std::string_view stranger : {"prop", "ground", "gate", "id", "x", "wind", ""}) {
        EXPECT_EQ(closeMatch(stranger, kKeys), std::nullopt) << stranger;
    }
}

TEST(Text, ADecimalIsTheWholeText) {
    EXPECT_EQ(parseDecimal("+.5"), 0.5);
    EXPECT_EQ(parseDecimal("-3e2"), -300.0);
    for (const std::string_view text : {"", "+", "+-1", "1,5", "2 m"}) {
        EXPECT_EQ(parseDecimal(text), std::nullopt) << text;
    }
}

} // namespace
} // namespace froblins
