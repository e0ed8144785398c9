#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace froblins {

using Path = std::filesystem::path;

inline constexpr std::uint64_t kMebibyte = 1U << 20U;

/// A file's bytes. Throws InputError if it is missing, unreadable, a folder, or larger than `maxBytes`.
std::string readFile(const Path& path, std::uint64_t maxBytes);

/// A text file as UTF-8 with LF line ends, however it was saved.
std::string readTextFile(const Path& path, std::uint64_t maxBytes);

/// Marks a file as read by this run, so that no OutputFile replaces it. readFile() does so itself.
void noteInputFile(const Path& path);
bool isInputFile(const Path& path);
/// For a file that was read only so that it can be written again.
void forgetInputFile(const Path& path);

/// The extension in lower case, with its dot.
std::string extensionOf(const Path& path);

/// Finds a file that another file in `folder` names, forgiving backslashes and letter case.
/// Throws InputError if several files differ from the name in case alone.
std::optional<Path> findReferencedFile(const Path& folder, std::string_view reference);

/// nearestNameAdvice() for a file that is missing, among those in its folder.
std::string nearestFileAdvice(const Path& missing);

/// A file of assets/, which lies beside the executable or in its installation's share/froblins.
Path assetPath(std::string_view relative);

/// The user's cache folder for this program, which may not exist yet; nothing if the user has no home.
std::optional<Path> cacheFolder();

} // namespace froblins
