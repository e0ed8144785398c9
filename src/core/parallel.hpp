#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace froblins {

/// Calls `job` for each index below `count`, on all cores and in no set order. Rethrows the first exception.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& job);

/// The same, and reports its progress as `task`.
void parallelFor(std::string_view task, std::size_t count, const std::function<void(std::size_t)>& job);

/// The same for many small jobs, which are handed out in runs.
template <typename Job>
void parallelForRuns(std::size_t count, const Job& job) {
    constexpr std::size_t kRun = 2048;
    parallelFor((count + kRun - 1) / kRun, [&](std::size_t run) {
        for (std::size_t index = run * kRun; index < count && index < (run + 1) * kRun; ++index) {
            job(index);
        }
    });
}

} // namespace froblins
