#include "tests/app/harness/process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

namespace froblins::test {
namespace {

using namespace std::chrono_literals;

constexpr auto kPatience = 600s;

[[noreturn]] void become(Words command, const std::filesystem::path& folder, Words environment,
                         const TempFolder& streams) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open((streams / "output").c_str(), O_WRONLY | O_CREAT, 0600), STDOUT_FILENO);
    dup2(open((streams / "log").c_str(), O_WRONLY | O_CREAT, 0600), STDERR_FILENO);
    for (std::string& entry : environment) {
        entry.find('=') == std::string::npos ? unsetenv(entry.c_str()) : putenv(entry.data());
    }
    std::vector<char*> arguments;
    for (std::string& word : command) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);
    if (chdir(folder.c_str()) == 0) {
        execvp(arguments[0], arguments.data());
    }
    std::perror(arguments[0]);
    _exit(127);
}

} // namespace

Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Process::Process(const Words& command, const std::filesystem::path& folder, const Words& environment) : id_(fork()) {
    if (id_ < 0) {
        throw Error("cannot start {}", command.front());
    }
    if (id_ == 0) {
        become(command, folder, environment, streams_);
    }
}

Process::~Process() {
    if (!hasEnded()) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

bool Process::hasEnded() {
    if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) == id_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    }
    return status_.has_value();
}

int Process::finish() {
    waitUntil("its end", [this] { return hasEnded(); });
    return *status_;
}

void Process::signal(int number) const {
    if (!status_) {
        kill(id_, number);
    }
}

void Process::signalGroup(int number) const {
    kill(-id_, number);
}

void Process::waitUntil(const std::string& what, const std::function<bool()>& isDone) {
    const auto deadline = std::chrono::steady_clock::now() + kPatience;
    for (bool wasOver = hasEnded(); !isDone(); wasOver = hasEnded()) {
        if (wasOver || std::chrono::steady_clock::now() > deadline) {
            throw Error("the process {} before {}; its log:\n{}", wasOver ? "ended" : "hung", what, log());
        }
        std::this_thread::sleep_for(10ms);
    }
}

std::string Process::waitForLog(const std::string& start) {
    std::string rest;
    waitUntil(fmt::format("logging \"{}\"", start), [&] {
        const std::string text = '\n' + log();
        const std::size_t at = text.find('\n' + start, logSeen_);
        const std::size_t end = at == std::string::npos ? at : text.find('\n', at + 1);
        if (end == std::string::npos) {
            return false;
        }
        rest = text.substr(at + 1, end - at - 1).substr(start.size());
        logSeen_ = end;
        return true;
    });
    return rest;
}

std::string Process::output() const {
    return contentsOf(streams_ / "output");
}

std::string Process::log() const {
    return contentsOf(streams_ / "log");
}

std::uint64_t Process::residentBytes() const {
    std::uint64_t pages = 0;
    std::ifstream(fmt::format("/proc/{}/statm", id_)) >> pages >> pages;
    return pages * sysconf(_SC_PAGESIZE);
}

std::string contentsOf(const std::filesystem::path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

} // namespace froblins::test
