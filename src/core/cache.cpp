#include "core/cache.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <vector>

#include "core/log.hpp"
#include "core/output_file.hpp"

namespace froblins::cache {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kMostCachedBytes = 512 * kMebibyte;
constexpr std::string_view kExtension = ".bake";

std::optional<Path> fileOf(std::uint64_t key) {
    const std::optional<Path> folder = cacheFolder();
    return folder ? std::optional(*folder / fmt::format("{:016x}{}", key, kExtension)) : std::nullopt;
}

void forgetOldEntries(const Path& folder) {
    std::vector<std::pair<fs::file_time_type, Path>> entries;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (entry.path().extension() == kExtension) {
            entries.emplace_back(entry.last_write_time(), entry.path());
        }
    }
    std::ranges::sort(entries, std::greater());
    std::uintmax_t total = 0;
    for (const auto& [time, path] : entries) {
        total += fs::file_size(path);
        if (total > kMostCachedBytes) {
            fs::remove(path);
        }
    }
}

} // namespace

std::uint64_t hashBytes(std::uint64_t hash, std::span<const std::byte> bytes) {
    constexpr std::uint64_t kOddMixer = 0x9E3779B97F4A7C15U;
    hash += bytes.size();
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(hash)) {
        std::uint64_t word = 0;
        std::memcpy(&word, &bytes[at], std::min(sizeof(word), bytes.size() - at));
        hash = (hash ^ word) * kOddMixer;
        hash ^= hash >> 29U;
    }
    return hash;
}

// A file is the entry, then the hash of the key and the entry.
std::optional<std::string> load(std::uint64_t key) {
    const std::optional<Path> path = fileOf(key);
    std::error_code error;
    const std::uintmax_t size = path ? fs::file_size(*path, error) : 0;
    if (!path || error) {
        return std::nullopt;
    }
    std::uint64_t stored = 0;
    std::string contents(std::clamp<std::uintmax_t>(size, sizeof(stored), kMostCachedBytes) - sizeof(stored), '\0');
    // Not readFile(), which would forbid this run to replace the file.
    std::ifstream file(*path, std::ios::binary);
    file.read(contents.data(), std::ssize(contents)).read(reinterpret_cast<char*>(&stored), sizeof(stored));
    if (!file || stored != hashBytes(key, std::as_bytes(std::span(contents)))) {
        log::warning("{} is damaged, so it is made again", path->string());
        return std::nullopt;
    }
    fs::last_write_time(*path, fs::file_time_type::clock::now(), error);
    return contents;
}

void store(std::uint64_t key, std::span<const std::byte> bytes) {
    const std::optional<Path> path = fileOf(key);
    if (!path) {
        return;
    }
    try {
        fs::create_directories(path->parent_path());
        const std::uint64_t hash = hashBytes(key, bytes);
        OutputFile file(*path);
        file.write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
        file.write({reinterpret_cast<const char*>(&hash), sizeof(hash)});
        file.commit();
        forgetOldEntries(path->parent_path());
    } catch (const std::runtime_error& error) {
        log::warning("a result cannot be kept for the next run: {}", error.what());
    }
}

std::uint64_t programKey() {
    const Path program = "/proc/self/exe";
    const auto written = fs::last_write_time(program).time_since_epoch().count();
    return hashBytes(fs::file_size(program), std::as_bytes(std::span(&written, 1)));
}

} // namespace froblins::cache
