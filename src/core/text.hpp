#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace froblins {

/// Lowers ASCII letters only, so that the result is the same in every locale.
std::string lowerCase(std::string_view text);

std::string_view trimmed(std::string_view text);

/// `"a", "b" and "c"`, for messages.
std::string quotedList(std::span<const std::string> names);

/// Appends `item`, unless the list has it.
void addOnce(std::vector<std::string>& list, std::string_view item);

/// "1,048,576".
std::string grouped(std::uint64_t number);

/// The whole of `text` as a number, the same in every locale.
std::optional<double> parseDecimal(std::string_view text);

/// The candidate of which `word` is probably a misspelling: one slip away, or two in a long word.
std::optional<std::string_view> closeMatch(std::string_view word, std::span<const std::string_view> candidates);

/// `; the nearest is "x"`, to end a message about a name that is none of `names`. Empty if there are none.
std::string nearestNameAdvice(std::string_view name, std::span<const std::string> names);

/// In any letter case. In the pattern, `*` stands for any text and `?` for any one byte.
bool matchesPattern(std::string_view text, std::string_view pattern);

/// Turns a text file's bytes into UTF-8 with LF line ends. It follows a byte-order mark and recognises UTF-16 without
/// one. In other text, a byte that is not UTF-8 is taken as Windows-1252. Throws InputError, naming `fileName` and the
/// line, for broken UTF-16 or UTF-32.
std::string decodeText(std::string_view bytes, std::string_view fileName);

} // namespace froblins
