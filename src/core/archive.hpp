#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "core/files.hpp"
#include "core/grid.hpp"

/// Lets an archive take a struct that is more than plain bytes. Write it in the struct's namespace, with every member
/// in order: it stops compiling when the struct gains or loses one.
#define FROBLINS_MEMBERS(Type, ...)                                                                                    \
    inline auto membersOf(std::add_lvalue_reference_t<Type> whole) {                                                   \
        auto& [__VA_ARGS__] = whole;                                                                                   \
        return std::tie(__VA_ARGS__);                                                                                  \
    }

/// Values as bytes, for a pipe or the cache. Only the program that wrote them can read them.
namespace froblins::archive {

template <typename T, template <typename...> typename Template>
inline constexpr bool kIsA = false;
template <template <typename...> typename Template, typename... Arguments>
inline constexpr bool kIsA<Template<Arguments...>, Template> = true;

/// Shows `sink` the bytes of a value, piece by piece.
template <typename T, typename Sink>
void write(const T& value, Sink& sink) {
    if constexpr (kIsA<T, std::optional>) {
        write(value.has_value(), sink);
        write(value.value_or(typename T::value_type{}), sink);
    } else if constexpr (std::is_same_v<T, Path>) {
        write(value.native(), sink);
    } else if constexpr (kIsA<T, Grid>) {
        write(value.size(), sink);
        sink(std::as_bytes(value.cells()));
    } else if constexpr (kIsA<T, std::pair>) {
        write(value.first, sink);
        write(value.second, sink);
    } else if constexpr (std::is_trivially_copyable_v<T>) {
        sink(std::as_bytes(std::span(&value, 1)));
    } else if constexpr (requires { value.size(); }) {
        write(value.size(), sink);
        if constexpr (std::is_trivially_copyable_v<typename T::value_type> && requires { value.data(); }) {
            sink(std::as_bytes(std::span(value)));
        } else {
            for (const auto& element : value) {
                write(element, sink);
            }
        }
    } else {
        std::apply([&](const auto&... members) { (write(members, sink), ...); }, membersOf(const_cast<T&>(value)));
    }
}

/// Takes one value off the front of `bytes`.
template <typename T>
void read(T& value, std::string_view& bytes) {
    const auto copyTo = [&](auto values) {
        bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(values.data()), values.size_bytes()));
    };
    const auto next = [&](auto part) {
        read(part, bytes);
        return part;
    };
    if constexpr (kIsA<T, std::optional>) {
        const bool present = next(false);
        const auto held = next(typename T::value_type{});
        value = present ? T(held) : std::nullopt;
    } else if constexpr (std::is_same_v<T, Path>) {
        value = next(Path::string_type());
    } else if constexpr (kIsA<T, Grid>) {
        const ivec2 size = next(ivec2());
        value = T(size.x, size.y);
        copyTo(value.cells());
    } else if constexpr (std::is_trivially_copyable_v<T>) {
        copyTo(std::span(&value, 1));
    } else if constexpr (requires { typename T::mapped_type; }) {
        for (std::size_t left = next(std::size_t{}); left > 0; --left) {
            read(value[next(typename T::key_type{})], bytes);
        }
    } else if constexpr (requires { value.size(); }) {
        const std::size_t size = next(std::size_t{});
        if constexpr (requires { value.resize(size); }) {
            value.resize(size);
        }
        if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
            copyTo(std::span(value));
        } else {
            for (auto& element : value) {
                read(element, bytes);
            }
        }
    } else {
        std::apply([&](auto&... members) { (read(members, bytes), ...); }, membersOf(value));
    }
}

template <typename T>
std::string pack(const T& value) {
    std::string bytes;
    const auto append = [&](std::span<const std::byte> more) {
        bytes.append(reinterpret_cast<const char*>(more.data()), more.size());
    };
    write(value, append);
    return bytes;
}

template <typename T>
T unpack(std::string_view bytes) {
    T value{};
    read(value, bytes);
    return value;
}

} // namespace froblins::archive
