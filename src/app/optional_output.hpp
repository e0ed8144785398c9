#pragma once

#include <optional>

#include "core/files.hpp"

/// For OutputFile and its kin, when an empty path asks for no file.
namespace froblins::app {

template <typename File>
void openIfNamed(std::optional<File>& file, const Path& path) {
    if (!path.empty()) {
        file.emplace(path);
    }
}

/// Call it once the inputs are read, so that a clash is reported before the work and not after it.
template <typename File>
void checkNotAnInput(const std::optional<File>& file) {
    if (file) {
        file->checkNotAnInput();
    }
}

} // namespace froblins::app
