#include "core/text.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <vector>

#include "core/error.hpp"
#include "core/grid.hpp"

namespace froblins {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::size_t unitBytes = 1;
    bool bigEndian = false;
    std::size_t markBytes = 0;
};

Encoding detectEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        return {1, false, 3};
    }
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return {4, bytes[0] == '\0', 4};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return {2, bytes[0] == '\xFE', 2};
    }
    // Every format that the program reads starts with an ASCII character, whose zero byte gives UTF-16 away.
    if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
        return {2, bytes[0] == '\0', 0};
    }
    return {};
}

bool isUnicodeScalar(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

std::size_t utf8Length(char32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

void appendUtf8(std::string& text, char32_t code) {
    const std::size_t length = utf8Length(code);
    text += static_cast<char>((length > 1 ? 0xFF00U >> length : 0U) | code >> 6 * (length - 1));
    for (std::size_t left = length - 1; left > 0; --left) {
        text += static_cast<char>(0x80U | (code >> 6 * (left - 1) & 0x3FU));
    }
}

/// The length of the UTF-8 character that starts `bytes`; 0 if they start with none.
std::size_t leadingUtf8Length(std::string_view bytes) {
    const auto first = static_cast<std::uint8_t>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(first));
    if (length == 0) {
        return 1;
    }
    if (length < 2 || length > std::min<std::size_t>(4, bytes.size())) {
        return 0;
    }
    char32_t code = first & 0x7FU >> length;
    for (const char byte : bytes.substr(1, length - 1)) {
        if ((byte & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6U | (byte & 0x3FU);
    }
    return isUnicodeScalar(code) && utf8Length(code) == length ? length : 0;
}

/// Byte by byte, since a UTF-8 file may have been given a comment by an editor that knows only the code page.
std::string fromUtf8OrWindows1252(std::string_view bytes) {
    // From 0x80 to 0x9F. Above them, the code page agrees with Unicode.
    constexpr std::u16string_view kWindows1252 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string text;
    text.reserve(bytes.size());
    std::size_t copied = 0;
    for (std::size_t at = 0; at < bytes.size();) {
        if (const std::size_t length = leadingUtf8Length(bytes.substr(at))) {
            at += length;
            continue;
        }
        const auto byte = static_cast<std::uint8_t>(bytes[at]);
        text += bytes.substr(copied, at - copied);
        appendUtf8(text, byte < 0xA0 ? kWindows1252[byte - 0x80] : byte);
        copied = ++at;
    }
    text += bytes.substr(copied);
    return text;
}

std::string fromUtf16Or32(std::string_view bytes, Encoding encoding, std::string_view fileName) {
    constexpr char32_t kCutShort = 0xFFFFFFFF;
    const auto nextUnit = [&] {
        if (bytes.size() < encoding.unitBytes) {
            return kCutShort;
        }
        char32_t unit = 0;
        for (std::size_t byte = 0; byte < encoding.unitBytes; ++byte) {
            unit = unit << 8U |
                   static_cast<std::uint8_t>(bytes[encoding.bigEndian ? byte : encoding.unitBytes - 1 - byte]);
        }
        bytes.remove_prefix(encoding.unitBytes);
        return unit;
    };
    std::string text;
    while (!bytes.empty()) {
        char32_t code = nextUnit();
        if (encoding.unitBytes == 2 && code >> 10U == 0xD800U >> 10U) {
            const char32_t low = nextUnit();
            code = low >> 10U == 0xDC00U >> 10U ? 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU)) : code;
        }
        if (!isUnicodeScalar(code)) {
            throw InputError("{}:{}: the text is not valid UTF-{}{}; save the file as UTF-8", fileName,
                             std::ranges::count(text, '\n') + 1, 8 * encoding.unitBytes,
                             encoding.bigEndian ? "BE" : "LE");
        }
        appendUtf8(text, code);
    }
    return text;
}

/// The optimal string alignment distance: insertions, deletions, substitutions, and swaps of two neighbours.
int editDistance(std::string_view a, std::string_view b) {
    Grid<int> distance(static_cast<int>(a.size()) + 1, static_cast<int>(b.size()) + 1);
    for (int j = 0; j < distance.height(); ++j) {
        for (int i = 0; i < distance.width(); ++i) {
            if (i == 0 || j == 0) {
                distance(i, j) = i + j;
                continue;
            }
            distance(i, j) = std::min({distance(i - 1, j) + 1, distance(i, j - 1) + 1,
                                       distance(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                distance(i, j) = std::min(distance(i, j), distance(i - 2, j - 2) + 1);
            }
        }
    }
    return distance.cells().back();
}

std::string withUnixLineEnds(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r') {
            result += text[i];
        } else if (i + 1 == text.size() || text[i + 1] != '\n') {
            result += '\n';
        }
    }
    return result;
}

} // namespace

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kBlanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(kBlanks);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::string quotedList(std::span<const std::string> names) {
    std::string list;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i > 0) {
            list += i + 1 == names.size() ? " and " : ", ";
        }
        list += '"' + names[i] + '"';
    }
    return list;
}

void addOnce(std::vector<std::string>& list, std::string_view item) {
    if (std::ranges::count(list, item) == 0) {
        list.emplace_back(item);
    }
}

std::string grouped(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) {
        digits.insert(digits.begin() + at, ',');
    }
    return digits;
}

std::optional<double> parseDecimal(std::string_view text) {
    text.remove_prefix(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
    double value = 0.0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<std::string_view> closeMatch(std::string_view word, std::span<const std::string_view> candidates) {
    std::optional<std::string_view> closest;
    int leastDistance = 3;
    for (const std::string_view candidate : candidates) {
        const std::size_t length = std::max(word.size(), candidate.size());
        const int slipsAllowed = length >= 7 ? 2 : length >= 3 ? 1 : 0;
        if (const int distance = editDistance(word, candidate); distance <= slipsAllowed && distance < leastDistance) {
            closest = candidate;
            leastDistance = distance;
        }
    }
    return closest;
}

std::string nearestNameAdvice(std::string_view name, std::span<const std::string> names) {
    constexpr std::size_t kLongest = 200;
    const std::string wanted = lowerCase(name.substr(0, kLongest));
    // A name that holds the other is near, however much longer it is: "Hips" is "mixamorig:Hips".
    const auto distanceTo = [&](const std::string& other) {
        const std::string lower = lowerCase(std::string_view(other).substr(0, kLongest));
        const int distance = editDistance(wanted, lower);
        const bool holds = std::min(wanted.size(), lower.size()) > 2 &&
                           (lower.find(wanted) != std::string::npos || wanted.find(lower) != std::string::npos);
        return std::pair(holds ? std::min(distance, 2) : distance, distance);
    };
    return names.empty() ? "" : fmt::format("; the nearest is \"{}\"", std::ranges::min(names, {}, distanceTo));
}

bool matchesPattern(std::string_view text, std::string_view pattern) {
    const std::string letters = lowerCase(text);
    std::vector<bool> matched(letters.size() + 1); // whether the pattern so far matches each prefix of the text
    matched[0] = true;
    for (const char wanted : lowerCase(pattern)) {
        std::vector<bool> next(matched.size());
        next[0] = wanted == '*' && matched[0];
        for (std::size_t end = 1; end < next.size(); ++end) {
            next[end] = wanted == '*' ? matched[end] || next[end - 1]
                                      : matched[end - 1] && (wanted == '?' || wanted == letters[end - 1]);
        }
        matched = std::move(next);
    }
    return matched.back();
}

std::string decodeText(std::string_view bytes, std::string_view fileName) {
    const Encoding encoding = detectEncoding(bytes);
    bytes.remove_prefix(encoding.markBytes);
    return withUnixLineEnds(encoding.unitBytes == 1 ? fromUtf8OrWindows1252(bytes)
                                                    : fromUtf16Or32(bytes, encoding, fileName));
}

} // namespace froblins
