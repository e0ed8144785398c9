#include "core/destination.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstring>

#include "core/error.hpp"
#include "core/standard_output.hpp"

namespace froblins {
namespace {

namespace fs = std::filesystem;

constexpr int kMostLinks = 40; // as Linux allows

/// The process whose descriptor the path names, as /proc/PID. Such a link must not be followed: its target may be
/// a regular file that a shell has opened to append.
std::optional<Path> ownerOfDescriptor(const Path& path) {
    std::error_code error;
    const Path folder = fs::canonical(fs::absolute(path).parent_path(), error);
    if (error || folder.filename() != "fd" || !folder.native().starts_with("/proc/")) {
        return std::nullopt;
    }
    return "/proc" / *std::next(folder.begin(), 2);
}

std::optional<int> descriptorNumber(const std::string& name) {
    int number = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
    return error == std::errc() && end == name.data() + name.size() ? std::optional(number) : std::nullopt;
}

/// A terminal or /dev/null does not count, since many streams may share one.
bool isRedirectedStandardOutput(const struct stat& file) {
    struct stat output {};
    return !isStandardOutputTaken() && fstat(STDOUT_FILENO, &output) == 0 && !S_ISCHR(output.st_mode) &&
           output.st_dev == file.st_dev && output.st_ino == file.st_ino;
}

} // namespace

Destination destinationOf(const Path& path) {
    Path target = path == "-" ? "/proc/self/fd/1" : path;
    std::error_code error;
    for (int links = 0; !ownerOfDescriptor(target) && fs::is_symlink(target, error); ++links) {
        if (links == kMostLinks) {
            throw InputError("{}: cannot write it: {}", path.string(), std::strerror(ELOOP));
        }
        target = target.parent_path() / fs::read_symlink(target);
    }
    struct stat file {};
    const bool exists = stat(target.c_str(), &file) == 0;
    if (exists && isRedirectedStandardOutput(file)) {
        return {target, true, STDOUT_FILENO};
    }
    if (const std::optional<Path> owner = ownerOfDescriptor(target)) {
        const bool isOurs = *owner == fs::canonical("/proc/self", error);
        return {target, true, isOurs ? descriptorNumber(target.filename()) : std::nullopt};
    }
    return {target, exists && !S_ISREG(file.st_mode)};
}

} // namespace froblins
