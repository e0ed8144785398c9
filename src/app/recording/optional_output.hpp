#pragma once

#include <exception>
#include <optional>

#include "core/files.hpp"

/// Helpers for an optional OutputFile, TimingsFile or TraceFile. An empty path asks for no file.
namespace froblins::app {

template <typename File, typename... Options>
void openIfNamed(std::optional<File>& file, const Path& path, Options... options) {
    if (!path.empty()) {
        file.emplace(path, options...);
    }
}

/// Runs `write` on the file, if there is one. A file that loses a write is dropped, so it is never committed short.
template <typename File, typename Write>
void writeOrDrop(std::optional<File>& file, const Write& write) {
    try {
        if (file) {
            write(*file);
        }
    } catch (const std::exception&) {
        file.reset();
        throw;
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
