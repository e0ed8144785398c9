#include "tests/support/files.hpp"

#include <cstdlib>
#include <fstream>

namespace froblins::test {

TempFolder::TempFolder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "froblins-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) {
        throw Error("cannot create {}", pattern);
    }
    path_ = pattern;
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path TempFolder::write(std::string_view name, std::string_view contents) const {
    std::filesystem::path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << contents;
    return file;
}

TempCache::TempCache() : usersCache_(std::getenv("XDG_CACHE_HOME") != nullptr ? std::getenv("XDG_CACHE_HOME") : "") {
    setenv("XDG_CACHE_HOME", path().c_str(), 1);
}

TempCache::~TempCache() {
    setenv("XDG_CACHE_HOME", usersCache_.c_str(), 1); // Empty counts as unset
}

std::ptrdiff_t TempCache::entryCount() const {
    return std::distance(std::filesystem::directory_iterator(path() / "froblins"), {});
}

std::filesystem::path sourcePath(std::string_view relative) {
    return std::filesystem::path(FROBLINS_SOURCE_DIR) / relative;
}

std::filesystem::path dataPath(std::string_view relative) {
    return std::filesystem::path(FROBLINS_TEST_DATA) / relative;
}

} // namespace froblins::test
