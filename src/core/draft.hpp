#pragma once

#include <cstddef>
#include <optional>

#include "core/descriptor.hpp"
#include "core/files.hpp"

namespace froblins {

/// Owns an unfinished file: it is removed with this object, or when a signal ends the program, unless it is released.
/// It is named TARGET.froblins-PID.part, and locked for as long as its process lives. So a later run can tell the
/// draft of a killed run from that of a live one, and from a user's file.
class Draft {
public:
    /// The first draft in a folder removes those that killed runs have left there.
    explicit Draft(const Path& target);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    /// Makes the file and opens it for writing. If that fails, it returns nothing and sets errno.
    Descriptor create();

    /// Call it once the file has been moved away.
    void release();

    const Path& path() const { return path_; }

private:
    Path path_;
    std::optional<std::size_t> slot_; ///< Where a signal handler finds the path
    Descriptor lock_;
};

/// From now on Ctrl-C, SIGTERM or a hang-up removes the drafts before it ends the program. An ignored one stays so.
void removeDraftsOnSignals();

/// Holds those signals back for as long as it lives. No other thread may be running.
class SignalPause {
public:
    SignalPause();
    ~SignalPause();
    SignalPause(const SignalPause&) = delete;
    SignalPause& operator=(const SignalPause&) = delete;
};

/// Removes the drafts and lets the signal end the program. Safe in a signal handler.
void endBySignal(int signal);

/// Removes the drafts and ends the program, without waiting for its other threads.
[[noreturn]] void exitAtOnce(int status);

} // namespace froblins
