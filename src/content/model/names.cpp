#include "content/model/names.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace froblins::content {

std::vector<std::string> wordsOf(std::string_view name) {
    const auto isUpper = [&](std::size_t at) { return at < name.size() && name[at] >= 'A' && name[at] <= 'Z'; };
    const auto isLower = [&](std::size_t at) { return at < name.size() && name[at] >= 'a' && name[at] <= 'z'; };
    std::vector<std::string> words;
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (!isUpper(at) && !isLower(at)) {
            continue;
        }
        const bool afterLetter = at > 0 && (isUpper(at - 1) || isLower(at - 1));
        if (!afterLetter || (isUpper(at) && (isLower(at - 1) || isLower(at + 1)))) {
            words.emplace_back();
        }
        words.back() += lowerCase(name.substr(at, 1));
    }
    return words;
}

std::string plainBoneName(std::string_view name) {
    constexpr std::string_view kMixamo = "mixamorig";
    std::string plain = lowerCase(name.substr(name.find_last_of(":|") + 1));
    std::erase_if(plain, [](char letter) { return std::string_view("_-. ").find(letter) != std::string_view::npos; });
    if (plain.starts_with(kMixamo)) {
        plain.erase(0, plain.find_first_not_of("0123456789", kMixamo.size()));
    }
    return plain;
}

bool hasWord(std::span<const std::string> words, std::string_view wanted) {
    const std::string list = " " + std::string(wanted) + " ";
    return std::ranges::any_of(
        words, [&](const std::string& word) { return list.find(" " + word + " ") != std::string::npos; });
}

} // namespace froblins::content
