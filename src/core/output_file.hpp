#pragma once

#include <cstdio>
#include <optional>
#include <string_view>

#include "core/draft.hpp"
#include "core/files.hpp"

namespace froblins {

/// A file that appears whole or not at all: until commit(), whatever was at the path stays intact.
/// Open it before the work that fills it, so that a bad path is reported at start-up.
class OutputFile {
public:
    /// Throws InputError if the path cannot be written, or names a file that this run has read.
    explicit OutputFile(Path path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// Throws Error when the disk is full; so does commit().
    void write(std::string_view bytes);
    void commit();

    /// Throws InputError if the run has read the path since it was opened. commit() checks this too.
    void checkNotAnInput() const;

    const Path& path() const { return path_; }

private:
    [[noreturn]] void failWriting() const;

    Path path_;
    Path target_;                ///< `path_` with its links followed
    std::optional<Draft> draft_; ///< Nothing when a device or pipe is written in place
    std::FILE* stream_ = nullptr;
};

void writeFile(const Path& path, std::string_view bytes);

} // namespace froblins
