#include "core/standard_output.hpp"

#include <fcntl.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "core/error.hpp"

namespace froblins {
namespace {

std::atomic<bool> standardOutputTaken = false;
std::atomic<int> resultError = 0;

} // namespace

void reserveStandardDescriptors() {
    for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(number, F_GETFD) < 0) {
            open("/dev/null", O_RDONLY); // takes the lowest free number; writing to it still fails
        }
    }
}

void writeResult(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        resultError = errno;
    }
}

void finishResults() {
    const int error = std::fflush(stdout) != 0 ? errno : resultError.load();
    if (error != 0 && error != EPIPE && !standardOutputTaken) {
        throw Error("cannot write to standard output: {}", std::strerror(error));
    }
}

Descriptor takeStandardOutput() {
    if (standardOutputTaken.exchange(true)) {
        return {};
    }
    Descriptor original(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return original;
}

bool isStandardOutputTaken() {
    return standardOutputTaken;
}

} // namespace froblins
