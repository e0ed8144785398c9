#include "core/log.hpp"

#include <unistd.h>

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

void progress(std::string_view job, std::size_t done, std::size_t total) {
    static std::string currentJob;
    if (isatty(STDERR_FILENO) != 0) {
        const std::string line = done < total ? fmt::format("\r{}: {}%", job, 100 * done / total) : "\r\033[K";
        std::fputs(line.c_str(), stderr);
    } else if (job != currentJob) {
        info("{}...", job);
    }
    currentJob = done < total ? job : "";
}

Capture::Capture() : outer_(std::exchange(captured, &lines_)) {}

Capture::~Capture() {
    captured = outer_;
}

} // namespace froblins::log
