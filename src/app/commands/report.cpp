#include "app/commands/report.hpp"

#include "app/report/fairness.hpp"
#include "app/report/report.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/output_file.hpp"

namespace froblins::app {

void runReport(const ReportOptions& options) {
    // `report -o *.csv` must not write over the first recording.
    if (const std::string extension = extensionOf(options.output); extension == ".csv" || extension == ".json") {
        throw InputError("{}: a report is an HTML page; end its name with .html", options.output.string());
    }
    OutputFile page(options.output);
    const report::Recordings recordings = report::readRecordings(options.runs);
    for (const std::string& warning : report::warningsOf(recordings)) {
        log::warning("{}", warning);
    }
    page.write(report::reportPage(recordings));
    page.commit();
    log::info("report: {}", options.output.string());
}

} // namespace froblins::app
