#include "core/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <vector>

namespace froblins {
namespace {

constexpr std::size_t kMostErrorBytes = 1U << 16U;

struct Pipe {
    Descriptor reader;
    Descriptor writer;
};

Pipe openPipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw Error("cannot open a pipe: {}", std::strerror(errno));
    }
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// `streams` become its standard input, output and error.
pid_t spawn(std::span<const std::string> command, std::array<int, 3> streams) {
    std::vector<std::string> words(command.begin(), command.end());
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int number = 0; number < std::ssize(streams); ++number) {
        posix_spawn_file_actions_adddup2(&actions, streams[number], number);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t id = 0;
    const int error = posix_spawnp(&id, arguments.front(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error == ENOENT) {
        throw MissingProgram("{} is not on the PATH", command.front());
    }
    if (error != 0) {
        throw Error("cannot start {}: {}", command.front(), std::strerror(error));
    }
    return id;
}

/// What a pipe that is ready holds. It is closed at its end.
std::string readSome(Descriptor& pipe) {
    std::string bytes(1U << 16U, '\0');
    const ssize_t count = read(pipe.get(), bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno != EINTR)) {
        pipe.close();
    }
    bytes.resize(std::max<ssize_t>(count, 0));
    return bytes;
}

} // namespace

ChildProcess::ChildProcess(std::span<const std::string> command, Receiver output) : receiver_(std::move(output)) {
    std::signal(SIGCHLD, SIG_DFL); // if our own parent has left it ignored, the child's status would be lost
    Pipe in = openPipe();
    Pipe out = openPipe();
    Pipe errors = openPipe();
    id_ = spawn(command, {in.reader.get(), out.writer.get(), errors.writer.get()});
    input_ = std::move(in.writer);
    output_ = std::move(out.reader);
    errorOutput_ = std::move(errors.reader);
    fcntl(input_.get(), F_SETFL, O_NONBLOCK); // or both could wait for the other to read
}

ChildProcess::~ChildProcess() {
    if (id_ != 0) {
        kill(id_, SIGKILL);
        reap();
    }
}

bool ChildProcess::write(std::string_view bytes) {
    while (!bytes.empty()) {
        if (const ssize_t written = ::write(input_.get(), bytes.data(), bytes.size()); written >= 0) {
            bytes.remove_prefix(written);
        } else if (errno == EAGAIN || errno == EINTR) {
            exchange();
        } else {
            return false;
        }
    }
    return true;
}

bool ChildProcess::finish() {
    input_.close();
    while (output_ || errorOutput_) {
        exchange();
    }
    return reap() == 0;
}

void ChildProcess::exchange() {
    std::array<pollfd, 3> pipes = {{{input_.get(), POLLOUT}, {output_.get(), POLLIN}, {errorOutput_.get(), POLLIN}}};
    poll(pipes.data(), pipes.size(), -1);
    if (pipes[1].revents != 0) {
        receiver_(readSome(output_));
    }
    if (pipes[2].revents != 0) {
        errors_ += readSome(errorOutput_).substr(0, kMostErrorBytes - errors_.size());
    }
}

int ChildProcess::reap() {
    int status = -1;
    while (id_ != 0 && waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    return status;
}

} // namespace froblins
