#include "app/report/html.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace froblins::app::report {

std::string Html::escaped(std::string_view text) {
    // A file's name need not be UTF-8. The space keeps its first bytes from passing for a byte-order mark.
    std::string plain = ' ' + std::string(text);
    std::ranges::replace_if(
        plain, [](unsigned char letter) { return letter < ' '; }, ' ');
    std::string result;
    for (const char letter : decodeText(plain, "a name").substr(1)) {
        const bool isSpecial = std::string_view("&<>\"'").find(letter) != std::string_view::npos;
        result += isSpecial ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
    }
    return result;
}

} // namespace froblins::app::report
