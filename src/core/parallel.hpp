#pragma once

#include <cstddef>
#include <functional>

namespace froblins {

/// Calls `job` for each index below `count`, on all cores and in no set order. Rethrows the first exception.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& job);

} // namespace froblins
