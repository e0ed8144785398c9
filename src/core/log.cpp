#include "core/log.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <mutex>

namespace froblins::log {
namespace {

std::mutex logMutex;
std::vector<std::string>* captured = nullptr;

std::mutex jobMutex;
Job latestJob;

void setJob(Job job) {
    const std::scoped_lock lock(jobMutex);
    latestJob = std::move(job);
}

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
    static std::string loggedJob;
    static std::string shownText;
    static Clock::time_point lastLine;
    const std::string text = done < total ? fmt::format("{}: {}%{}", job, 100 * done / total, detail) : "";
    if (isatty(STDERR_FILENO) != 0) {
        if (std::exchange(shownText, text) != text) {
            std::fputs(fmt::format("\r{}\033[K", text).c_str(), stderr);
        }
    } else if (job != loggedJob || (done < total && Clock::now() - lastLine > std::chrono::seconds(10))) {
        writeLine(job != loggedJob && detail.empty() ? fmt::format("{}...", job) : text);
        lastLine = Clock::now();
    }
    loggedJob = done < total ? job : "";
    setJob({std::string(job), static_cast<float>(done) / static_cast<float>(std::max<std::size_t>(total, 1))});
}

void beginJob(std::string_view job) {
    setJob({std::string(job)});
}

Job currentJob() {
    const std::scoped_lock lock(jobMutex);
    return latestJob;
}

Capture::Capture() : outer_(std::exchange(captured, &lines_)) {}

Capture::~Capture() {
    captured = outer_;
}

} // namespace froblins::log
