#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

/// Keeps baked light maps in the user's cache folder. It is only ever a short cut: trouble with it is never an error.
namespace froblins::render {

/// Extends a hash, which starts at 0, by more bytes.
std::uint64_t hashBytes(std::uint64_t hash, std::span<const std::byte> bytes);

/// Nothing if no bake has this key, or if its file is damaged.
std::optional<std::string> loadBake(std::uint64_t key, std::size_t bytes);

/// Also removes the least recently used bakes, once there are many.
void storeBake(std::uint64_t key, std::span<const std::byte> bytes);

} // namespace froblins::render
