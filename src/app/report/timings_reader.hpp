#pragma once

#include "app/report/run.hpp"

namespace froblins::app::report {

/// Reads the text of any release's timings file, also after a spreadsheet has saved it. Columns are found by name, and
/// rows are put back in order. Throws InputError, naming `file` and the line, if it is cut short or is something else.
Timings readTimings(std::string_view text, std::string_view file);

} // namespace froblins::app::report
