#pragma once

#include <span>

#include "app/report/run.hpp"
#include "core/files.hpp"

namespace froblins::app::report {

inline constexpr std::size_t kMaxReportFiles = 32;

/// Reads timings, summaries and benchmark results, told apart by their contents. Timings are joined with the summary
/// that has their figures: one that is given too, or else NAME.json beside NAME.csv. Throws InputError.
Recordings readRecordings(std::span<const Path> files);

/// One HTML page that loads nothing and runs no script.
std::string reportPage(const Recordings& recordings);

} // namespace froblins::app::report
