#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/files.hpp"

namespace froblins::test {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second);

/// A child process whose output can be read while it runs. It is killed if it outlives its owner.
class Process {
public:
    /// `environment` holds NAME=VALUE to set, and NAME alone to unset.
    Process(const Words& command, const std::filesystem::path& folder, const Words& environment = {});
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Waits for the end. Returns the exit status, or minus the signal that killed it.
    int finish();
    void signal(int number) const;
    /// The process must lead a group of its own.
    void signalGroup(int number) const;

    /// Waits, however loaded the machine, for something that the process brings about. Throws if it ends first.
    void waitUntil(const std::string& what, const std::function<bool()>& isDone);
    /// Waits for a line of standard error that starts so, past the last line waited for. Returns the rest of it.
    std::string waitForLog(const std::string& start);

    std::string output() const;
    std::string log() const;
    std::uint64_t residentBytes() const;

private:
    bool hasEnded();

    TempFolder streams_;
    pid_t id_ = 0;
    std::optional<int> status_;
    std::size_t logSeen_ = 0;
};

/// Empty if there is no such file.
std::string contentsOf(const std::filesystem::path& path);

} // namespace froblins::test
