#pragma once

#include <vector>

#include "core/files.hpp"

namespace froblins::app {

struct ReportOptions {
    std::vector<Path> runs;
    Path output;
};

void runReport(const ReportOptions& options);

} // namespace froblins::app
