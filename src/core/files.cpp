#include "core/files.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <mutex>
#include <set>
#include <vector>

#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins {
namespace {

namespace fs = std::filesystem;

std::mutex inputsMutex;
std::set<Path> inputs;

std::optional<Path> findIgnoringCase(const Path& folder, const Path& name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) {
        return folder / name;
    }
    std::vector<std::string> matches;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
        if (lowerCase(entry.path().filename().string()) == lowerCase(name.string())) {
            matches.push_back(entry.path().filename().string());
        }
    }
    if (matches.size() > 1) {
        std::ranges::sort(matches);
        throw InputError("{}: the name fits {}; spell it exactly", (folder / name).string(), quotedList(matches));
    }
    return matches.empty() ? std::nullopt : std::optional(folder / matches.front());
}

} // namespace

std::string readFile(const Path& path, std::uint64_t maxBytes) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) {
        const bool isMissing = error == std::errc::no_such_file_or_directory;
        throw InputError("{}: cannot read it: {}{}", path.string(), error.message(),
                         isMissing ? nearestFileAdvice(path) : "");
    }
    if (size > maxBytes) {
        throw InputError("{}: the file is {:.1f} MiB, but the limit is {:.1f} MiB", path.string(),
                         static_cast<double>(size) / kMebibyte, static_cast<double>(maxBytes) / kMebibyte);
    }
    std::string bytes(size, '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size))) {
        throw InputError("{}: cannot read it: {}", path.string(), std::strerror(errno));
    }
    noteInputFile(path);
    return bytes;
}

std::string readTextFile(const Path& path, std::uint64_t maxBytes) {
    return decodeText(readFile(path, maxBytes), path.string());
}

void noteInputFile(const Path& path) {
    const std::scoped_lock lock(inputsMutex);
    inputs.insert(fs::absolute(path));
}

void forgetInputFile(const Path& path) {
    const std::scoped_lock lock(inputsMutex);
    inputs.erase(fs::absolute(path));
}

bool isInputFile(const Path& path) {
    const std::scoped_lock lock(inputsMutex);
    return std::ranges::any_of(inputs, [&](const Path& input) {
        std::error_code missing;
        return fs::equivalent(input, path, missing);
    });
}

std::string extensionOf(const Path& path) {
    return lowerCase(path.extension().string());
}

std::optional<Path> findReferencedFile(const Path& folder, std::string_view reference) {
    std::string spelling(reference);
    std::ranges::replace(spelling, '\\', '/');
    std::optional<Path> found = folder;
    for (const Path& name : Path(spelling)) {
        found = findIgnoringCase(*found, name);
        if (!found) {
            return std::nullopt;
        }
    }
    std::error_code error;
    return fs::is_regular_file(*found, error) ? found : std::nullopt;
}

std::string nearestFileAdvice(const Path& missing) {
    constexpr std::size_t kMostLookedAt = 4096;
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(missing.has_parent_path() ? missing.parent_path() : ".", error);
         !error && entry != std::filesystem::directory_iterator() && names.size() < kMostLookedAt;
         entry.increment(error)) {
        if (entry->is_regular_file(error)) {
            names.push_back(entry->path().filename().string());
        }
    }
    std::ranges::sort(names);
    return nearestNameAdvice(missing.filename().string(), names);
}

Path assetPath(std::string_view relative) {
    const Path programFolder = fs::read_symlink("/proc/self/exe").parent_path();
    for (const Path& folder : {programFolder / "assets", programFolder.parent_path() / "share" / "froblins"}) {
        if (fs::is_directory(folder)) {
            return folder / relative;
        }
    }
    throw Error("the assets are missing: neither assets nor ../share/froblins is in {}", programFolder.string());
}

std::optional<Path> cacheFolder() {
    if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache != '\0') {
        return Path(cache) / "froblins";
    }
    if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
        return Path(home) / ".cache" / "froblins";
    }
    return std::nullopt;
}

} // namespace froblins
