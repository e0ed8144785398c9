#pragma once

#include <cstddef>
#include <optional>

#include "core/files.hpp"

namespace froblins {

/// Owns an unfinished file: it is removed with this object, or when a signal ends the program, unless it is released.
class Draft {
public:
    explicit Draft(Path path);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    /// Call it if the file has been moved away, or turns out to be another's.
    void release();

    const Path& path() const { return path_; }

private:
    Path path_;
    std::optional<std::size_t> slot_; ///< Where a signal handler finds the path
};

/// From now on Ctrl-C, SIGTERM or a hang-up removes the drafts before it ends the program. An ignored one stays so.
void removeDraftsOnSignals();

/// Removes the drafts and lets the signal end the program. Safe in a signal handler.
void endBySignal(int signal);

} // namespace froblins
