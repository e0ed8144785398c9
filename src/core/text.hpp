#pragma once

#include <span>
#include <string>
#include <string_view>

namespace froblins {

/// Lowers ASCII letters only, so that the result is the same in every locale.
std::string lowerCase(std::string_view text);

std::string_view trimmed(std::string_view text);

/// `"a", "b" and "c"`, for messages.
std::string quotedList(std::span<const std::string> names);

/// Turns a text file's bytes into UTF-8 with LF line ends. It follows a byte-order mark, recognises UTF-16 without
/// one, and refuses anything else that is not UTF-8 with an InputError that names `fileName` and the line.
std::string decodeText(std::string_view bytes, std::string_view fileName);

} // namespace froblins
