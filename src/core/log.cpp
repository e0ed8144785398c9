#include "core/log.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <mutex>

namespace froblins::log {
namespace {

std::mutex logMutex;
std::vector<std::string>* captured = nullptr;

} // namespace

void writeLine(std::string_view line) {
    const std::scoped_lock lock(logMutex);
    if (captured != nullptr) {
        captured->emplace_back(line);
    } else {
        std::fputs((std::string(line) + '\n').c_str(), stderr);
    }
}

void progress(std::string_view job, std::size_t done, std::size_t total, std::string_view detail) {
    using Clock = std::chrono::steady_clock;
    static std::string currentJob;
    static Clock::time_point lastLine;
    const std::string text = done < total ? fmt::format("{}: {}%{}", job, 100 * done / total, detail) : "";
    if (isatty(STDERR_FILENO) != 0) {
        std::fputs(fmt::format("\r{}\033[K", text).c_str(), stderr);
    } else if (job != currentJob || (done < total && Clock::now() - lastLine > std::chrono::seconds(10))) {
        writeLine(job != currentJob && detail.empty() ? fmt::format("{}...", job) : text);
        lastLine = Clock::now();
    }
    currentJob = done < total ? job : "";
}

Capture::Capture() : outer_(std::exchange(captured, &lines_)) {}

Capture::~Capture() {
    captured = outer_;
}

} // namespace froblins::log
