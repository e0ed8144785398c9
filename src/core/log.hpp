#pragma once

#include <fmt/core.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// Messages for the user. They go to standard error; standard output carries only a command's results.
namespace froblins::log {

void writeLine(std::string_view line);

template <typename... Args>
void info(fmt::format_string<Args...> format, Args&&... args) {
    writeLine(fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void warning(fmt::format_string<Args...> format, Args&&... args) {
    writeLine("froblins: warning: " + fmt::format(format, std::forward<Args>(args)...));
}

/// Reports a long job: one line that counts up on a terminal, and elsewhere its start and a line every ten seconds.
/// `detail` follows the percentage. The job ends when `done` reaches `total`. It may be called for every item.
void progress(std::string_view job, std::size_t done, std::size_t total, std::string_view detail = "");

/// Names a long job for currentJob() alone, where a line in the log would be noise.
void beginJob(std::string_view job);

struct Job {
    std::string name;
    std::optional<float> share; ///< That is done, if it is known
};

/// What progress() or beginJob() was told last, for a window to show while another thread works.
Job currentJob();

/// Collects the log instead of printing it, for as long as it lives.
class Capture {
public:
    Capture();
    ~Capture();
    Capture(const Capture&) = delete;
    Capture& operator=(const Capture&) = delete;

    const std::vector<std::string>& lines() const { return lines_; }

private:
    std::vector<std::string> lines_;
    std::vector<std::string>* outer_;
};

} // namespace froblins::log
