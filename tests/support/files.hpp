#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>
#include <string_view>

#include "core/error.hpp"

namespace froblins::test {

/// A fresh folder, removed with its contents at the end of the test.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

    /// Writes a file, and any folders that its name needs.
    std::filesystem::path write(std::string_view name, std::string_view contents) const;

private:
    std::filesystem::path path_;
};

/// Gives the process an empty cache of its own, for as long as it lives.
class TempCache : public TempFolder {
public:
    TempCache();
    ~TempCache();
    TempCache(const TempCache&) = delete;
    TempCache& operator=(const TempCache&) = delete;

    std::ptrdiff_t entryCount() const;

private:
    std::string usersCache_;
};

/// A file of the checkout.
std::filesystem::path sourcePath(std::string_view relative);

/// A file of the optional third-party data; see SKIP_WITHOUT_TEST_DATA.
std::filesystem::path dataPath(std::string_view relative);

/// Matches a callable that throws an InputError whose message holds `text`.
inline auto isRefusedWith(const std::string& text) {
    return testing::ThrowsMessage<InputError>(testing::HasSubstr(text));
}

} // namespace froblins::test

#define SKIP_WITHOUT_TEST_DATA()                                                                                       \
    if (!std::filesystem::is_directory(froblins::test::dataPath("models"))) {                                          \
        GTEST_SKIP() << "FROBLINS_TEST_DATA names no folder of test data";                                             \
    }
