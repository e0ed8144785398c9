#include "content/model/reader/isolation.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>

#include "core/error.hpp"

namespace froblins::content {
namespace {

using Ending = IsolatedResult::Ending;

/// What the child writes before its bytes. Its exit status could be a library's, or lost if SIGCHLD is ignored.
struct Header {
    Ending ending = Ending::Crashed;
    std::size_t size = 0;
};

void lowerLimit(int resource, rlim_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, value);
    setrlimit(resource, &limit);
}

void confine(IsolationLimits limits) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const int signal : {SIGXCPU, SIGSEGV, SIGABRT}) {
        std::signal(signal, SIG_DFL);
    }
    // Ctrl-C is the parent's business, and must not pass for a crash.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    lowerLimit(RLIMIT_CORE, 0);
    lowerLimit(RLIMIT_CPU, limits.processorSeconds);
    if (std::uint64_t pages = 0; std::ifstream("/proc/self/statm") >> pages) {
        lowerLimit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + limits.memoryBytes);
    }
    // A dying library's last words would only hide the message that the parent gives.
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
}

[[noreturn]] void finish(int pipe, Ending ending, std::string_view bytes) {
    const Header header{ending, bytes.size()};
    for (std::string_view left : {std::string_view(reinterpret_cast<const char*>(&header), sizeof(header)), bytes}) {
        while (!left.empty()) {
            const ssize_t written = write(pipe, left.data(), left.size());
            if (written < 0 && errno != EINTR) {
                _exit(1);
            }
            left.remove_prefix(std::max<ssize_t>(written, 0));
        }
    }
    _exit(0);
}

[[noreturn]] void runChild(int pipe, const std::function<std::string()>& job, IsolationLimits limits) {
    try {
        confine(limits);
        finish(pipe, Ending::Returned, job());
    } catch (const std::bad_alloc&) {
        finish(pipe, Ending::OutOfMemory, "");
    } catch (const std::exception& error) {
        finish(pipe, Ending::Threw, error.what());
    } catch (...) {
        finish(pipe, Ending::Crashed, "");
    }
}

std::string readToEnd(int pipe) {
    std::string bytes;
    std::array<char, 1U << 16U> block{};
    for (ssize_t count = 0; (count = read(pipe, block.data(), block.size())) != 0;) {
        if (count < 0 && errno != EINTR) {
            break;
        }
        bytes.append(block.data(), std::max<ssize_t>(count, 0));
    }
    return bytes;
}

IsolatedResult resultOf(std::string&& bytes, int status) {
    Header header;
    if (bytes.size() >= sizeof(header)) {
        std::memcpy(&header, bytes.data(), sizeof(header));
    }
    if (bytes.size() != sizeof(header) + header.size) {
        return {WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU ? Ending::OutOfTime : Ending::Crashed};
    }
    bytes.erase(0, sizeof(header));
    return {header.ending, std::move(bytes)};
}

} // namespace

IsolatedResult runIsolated(const std::function<std::string()>& job, IsolationLimits limits) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw Error("cannot open a pipe: {}", std::strerror(errno));
    }
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        runChild(ends[1], job, limits);
    }
    const int forkError = errno;
    close(ends[1]);
    std::string bytes = readToEnd(ends[0]);
    close(ends[0]);
    if (child < 0) {
        throw Error("cannot start a process: {}", std::strerror(forkError));
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return resultOf(std::move(bytes), status);
}

} // namespace froblins::content
