#include "core/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <cstdint>

#include "core/error.hpp"

namespace froblins {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    const char* name;
    std::size_t markLength;
};

Encoding detectEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        return {"UTF-8", 3};
    }
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) {
        return {"UTF-32LE", 4};
    }
    if (bytes.starts_with("\xFF\xFE")) {
        return {"UTF-16LE", 2};
    }
    if (bytes.starts_with("\xFE\xFF")) {
        return {"UTF-16BE", 2};
    }
    // Every format that the program reads starts with an ASCII character, whose zero byte gives UTF-16 away.
    if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
        return {bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE", 0};
    }
    return {"UTF-8", 0};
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

std::string decodeText(std::string_view bytes, std::string_view fileName) {
    const Encoding encoding = detectEncoding(bytes);
    std::string input(bytes.substr(encoding.markLength));
    std::string output(input.size() * 3 / 2 + 4, '\0'); // UTF-16 grows by half at most

    iconv_t converter = iconv_open("UTF-8", encoding.name);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw Error("{}: this system cannot convert {} text", fileName, encoding.name);
    }
    char* from = input.data();
    char* to = output.data();
    std::size_t unread = input.size();
    std::size_t unwritten = output.size();
    iconv(converter, &from, &unread, &to, &unwritten);
    iconv_close(converter);
    output.resize(output.size() - unwritten);

    std::string text = withUnixLineEnds(output);
    if (unread > 0) {
        throw InputError("{}:{}: the text is not valid {}; save the file as UTF-8", fileName,
                         std::ranges::count(text, '\n') + 1, encoding.name);
    }
    return text;
}

} // namespace froblins
