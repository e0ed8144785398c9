#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "core/archive.hpp"

/// Keeps what is slow to make in the user's cache folder, under a hash of all that it is made from.
/// It is only ever a short cut: trouble with it is never an error.
namespace froblins::cache {

/// Extends a hash, which starts at 0, by more bytes.
std::uint64_t hashBytes(std::uint64_t hash, std::span<const std::byte> bytes);

/// Nothing if no entry has this key, or if its file is damaged.
std::optional<std::string> load(std::uint64_t key);

/// Also removes the least recently used entries, once there are many.
void store(std::uint64_t key, std::span<const std::byte> bytes);

/// Differs between builds of the program, whose code and layout of structs may differ.
std::uint64_t programKey();

/// The key of something that this program's C++ makes from `inputs` alone.
template <typename... Inputs>
std::uint64_t keyOf(const Inputs&... inputs) {
    std::uint64_t key = programKey();
    const auto extend = [&](std::span<const std::byte> bytes) { key = hashBytes(key, bytes); };
    (archive::write(inputs, extend), ...);
    return key;
}

/// What `make` returned in an earlier run, or else now.
template <typename Make>
auto recall(std::uint64_t key, Make make) {
    using Value = decltype(make());
    if (const std::optional<std::string> bytes = load(key)) {
        return archive::unpack<Value>(*bytes);
    }
    Value value = make();
    const std::string bytes = archive::pack(value);
    store(key, std::as_bytes(std::span(bytes)));
    return value;
}

} // namespace froblins::cache
