#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace froblins::content {

struct IsolationLimits {
    unsigned processorSeconds = 0;
    std::uint64_t memoryBytes = 0; ///< On top of what the process has already
};

struct IsolatedResult {
    enum class Ending { Returned, Threw, Crashed, OutOfTime, OutOfMemory };

    Ending ending = Ending::Crashed;
    std::string bytes; ///< What the job returned, or the message that it threw
};

/// Runs `job` in a child process, so that whatever it does, this one carries on. The job must need no lock that
/// another thread may hold.
IsolatedResult runIsolated(const std::function<std::string()>& job, IsolationLimits limits);

} // namespace froblins::content
