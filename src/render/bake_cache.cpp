#include "render/bake_cache.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <vector>

#include "core/log.hpp"
#include "core/output_file.hpp"

namespace froblins::render {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kMostCachedBytes = 256 * kMebibyte;
constexpr std::string_view kExtension = ".bake";

std::optional<Path> fileOf(std::uint64_t key) {
    const std::optional<Path> folder = cacheFolder();
    return folder ? std::optional(*folder / fmt::format("{:016x}{}", key, kExtension)) : std::nullopt;
}

void forgetOldBakes(const Path& folder) {
    std::vector<std::pair<fs::file_time_type, Path>> bakes;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (entry.path().extension() == kExtension) {
            bakes.emplace_back(entry.last_write_time(), entry.path());
        }
    }
    std::ranges::sort(bakes, std::greater());
    std::uintmax_t total = 0;
    for (const auto& [time, path] : bakes) {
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

// A file is the bake, then the hash of the key and the bake.
std::optional<std::string> loadBake(std::uint64_t key, std::size_t bytes) {
    const std::optional<Path> path = fileOf(key);
    std::error_code ignored;
    if (!path || !fs::exists(*path, ignored)) {
        return std::nullopt;
    }
    std::string contents(bytes, '\0');
    std::uint64_t stored = 0;
    // Not readFile(), which would forbid this run to replace the file.
    std::ifstream file(*path, std::ios::binary);
    file.read(contents.data(), std::ssize(contents)).read(reinterpret_cast<char*>(&stored), sizeof(stored));
    if (!file || stored != hashBytes(key, std::as_bytes(std::span(contents)))) {
        log::warning("{} is damaged, so it is baked again", path->string());
        return std::nullopt;
    }
    fs::last_write_time(*path, fs::file_time_type::clock::now(), ignored);
    return contents;
}

void storeBake(std::uint64_t key, std::span<const std::byte> bytes) {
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
        forgetOldBakes(path->parent_path());
    } catch (const std::runtime_error& error) {
        log::warning("a bake cannot be kept for the next run: {}", error.what());
    }
}

} // namespace froblins::render
