#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"

namespace froblins::content {

inline constexpr std::uint64_t kMaxTomlFileBytes = 16 * kMebibyte;

/// The values that a number may take, ends included.
struct NumberRange {
    float low = -1e6F;
    float high = 1e6F;
};

/// One table of a TOML file, read strictly: every getter throws an InputError with the file and line for a value of
/// the wrong type or out of range, and gives nothing for an absent key. Keys match in any letter case.
class TomlTable {
public:
    /// The file's top-level table.
    static TomlTable read(const Path& file);

    /// Refuses any other key, and names the one that was probably meant.
    void allowKeys(std::span<const std::string_view> keys) const;
    void allowKeys(std::initializer_list<std::string_view> keys) const {
        allowKeys(std::span(keys.begin(), keys.size()));
    }
    void requireKeys(std::initializer_list<std::string_view> keys) const;
    bool has(std::string_view key) const;
    /// For a key that takes either a string or something else.
    bool hasText(std::string_view key) const;
    bool hasTable(std::string_view key) const;
    /// In lower case, for a table whose keys are the user's own names.
    std::vector<std::string> keys() const;

    std::optional<float> number(std::string_view key, NumberRange range = {}) const;
    std::optional<std::uint32_t> wholeNumber(std::string_view key, std::uint32_t highest,
                                             std::uint32_t lowest = 0) const;
    /// An array of `N` numbers, for `N` from 2 to 4.
    template <int N>
    std::optional<glm::vec<N, float>> numbers(std::string_view key, NumberRange range = {}) const;
    /// The same in double precision, for positions that may be those of a map projection.
    template <int N>
    std::optional<glm::vec<N, double>> coordinates(std::string_view key) const;
    /// An array of [x, y] pairs of coordinates.
    std::vector<dvec2> points(std::string_view key) const;
    /// A string that is not blank, trimmed.
    std::optional<std::string> text(std::string_view key) const;
    /// An array of such strings, or one alone.
    std::vector<std::string> texts(std::string_view key) const;
    std::optional<bool> boolean(std::string_view key) const;

    /// A file that exists, named relative to the TOML file; an empty path if the key is absent.
    Path file(std::string_view key) const;
    std::vector<Path> files(std::string_view key) const;

    /// The one [key].
    std::optional<TomlTable> table(std::string_view key) const;
    /// Each [[key]], or the one [key].
    std::vector<TomlTable> tables(std::string_view key, std::size_t most) const;

    /// Throws "file:line: group 2 `problem`", at the line of `key` if the table has it.
    [[noreturn]] void fail(std::string_view key, std::string_view problem) const;

private:
    struct Source;
    explicit TomlTable(Source source);

    std::shared_ptr<const Source> source_;
};

} // namespace froblins::content
