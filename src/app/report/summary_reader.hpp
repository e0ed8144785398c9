#pragma once

#include "app/report/run.hpp"

namespace froblins::app::report {

/// Adds the runs of a summary of the demo, `compare`, `simulate` or `benchmark`, from any release, under `name`.
/// Throws InputError, naming `file`, if it is cut short or is something else.
void readSummary(std::string_view text, std::string_view file, const std::string& name, Recordings& recordings);

} // namespace froblins::app::report
