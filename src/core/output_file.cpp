#include "core/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/standard_output.hpp"

namespace froblins {
namespace {

constexpr std::size_t kMostPendingBytes = 4096;
constexpr std::string_view kSamePath = "another output has the same path";

std::mutex outputsMutex;
std::vector<const OutputFile*> openOutputs;

Path pathOfDescriptor(const Descriptor& descriptor) {
    return fmt::format("/proc/self/fd/{}", descriptor.get());
}

/// A terminal or /dev/null does not count, since it can take any number of outputs.
bool isSameFileOrPipe(const Path& first, const Path& second) {
    struct stat one {};
    struct stat other {};
    return stat(first.c_str(), &one) == 0 && stat(second.c_str(), &other) == 0 && !S_ISCHR(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/// The program opens its own files close-on-exec, which no descriptor that it was started with can be.
bool isInheritedForWriting(int descriptor) {
    return fcntl(descriptor, F_GETFD) == 0 && (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

} // namespace

OutputFile::OutputFile(Path path, OutputKind kind) : path_(std::move(path)), destination_(destinationOf(path_)) {
    checkNotAnInput();
    if (destination_.isStream) {
        openStream();
    } else {
        openDraft();
    }
    if (kind == OutputKind::Binary && isatty(file_.get()) != 0) {
        refuse("it is a terminal, and the data is binary; name a file, or redirect it to a file or a pipe");
    }
    const std::scoped_lock lock(outputsMutex);
    checkNoClash();
    openOutputs.push_back(this);
}

OutputFile::~OutputFile() {
    const std::scoped_lock lock(outputsMutex);
    std::erase(openOutputs, this);
}

// A copy of a descriptor shares its position and its append mode with the shell that opened it.
void OutputFile::openStream() {
    const std::optional<int> descriptor = destination_.descriptor;
    if (descriptor == STDOUT_FILENO && isStandardOutputTaken()) {
        refuse("another output already goes to standard output; give one of them a file");
    }
    if (!descriptor) {
        file_ = Descriptor(open(destination_.target.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC));
    } else if (!isInheritedForWriting(*descriptor)) {
        refuse(fmt::format("descriptor {} is not open for writing", *descriptor));
    } else {
        file_ = descriptor == STDOUT_FILENO ? takeStandardOutput() : Descriptor(fcntl(*descriptor, F_DUPFD_CLOEXEC, 0));
    }
    if (!file_) {
        refuse(std::strerror(errno));
    }
    destination_.target = pathOfDescriptor(file_); // /dev/stdout now leads to standard error
}

void OutputFile::openDraft() {
    if (access(destination_.target.c_str(), W_OK) != 0 && errno != ENOENT) {
        refuse(std::strerror(errno));
    }
    file_ = draft_.emplace(destination_.target).create();
    if (!file_) {
        refuse(errno == EEXIST ? kSamePath : std::strerror(errno));
    }
}

// Two drafts of one file clash by their names, in openDraft().
void OutputFile::checkNoClash() const {
    for (const OutputFile* other : openOutputs) {
        if (other->file_ && (!draft_ || !other->draft_) &&
            isSameFileOrPipe(destination_.target, other->destination_.target)) {
            refuse(other->destination_.descriptor == STDOUT_FILENO ? "another output goes there, by standard output"
                                                                   : kSamePath);
        }
    }
}

void OutputFile::write(std::string_view bytes) {
    if (pending_.size() + bytes.size() <= kMostPendingBytes) {
        pending_ += bytes;
        return;
    }
    flush();
    send(bytes);
}

void OutputFile::flush() {
    send(std::exchange(pending_, {}));
}

void OutputFile::send(std::string_view bytes) {
    while (!bytes.empty() && !readerHasLeft_) {
        if (const ssize_t written = ::write(file_.get(), bytes.data(), bytes.size()); written >= 0) {
            bytes.remove_prefix(written);
        } else if (errno == EPIPE) {
            readerHasLeft_ = true;
        } else if (errno == EAGAIN) { // a full pipe, which the parent process made non-blocking
            pollfd room{.fd = file_.get(), .events = POLLOUT};
            poll(&room, 1, -1);
        } else if (errno != EINTR) {
            failWriting();
        }
    }
}

void commitTogether(std::span<OutputFile* const> files) {
    for (OutputFile* file : files) {
        file->checkNotAnInput();
        file->flush();
    }
    const SignalPause pause;
    std::ranges::for_each(files, &OutputFile::commit);
}

void OutputFile::commit() {
    checkNotAnInput();
    flush();
    if (!file_.close() || (draft_ && std::rename(draft_->path().c_str(), destination_.target.c_str()) != 0)) {
        failWriting();
    }
    if (draft_) {
        draft_->release();
    }
}

void OutputFile::checkNotAnInput() const {
    if (isInputFile(destination_.target)) {
        throw InputError("{}: it is an input of this run; choose another path for the output", path_.string());
    }
}

void OutputFile::refuse(std::string_view cause) const {
    throw InputError("{}: cannot write it: {}", path_ == "-" ? "standard output" : path_.string(), cause);
}

void OutputFile::failWriting() const {
    throw Error("{}: writing failed: {}", path_ == "-" ? "standard output" : path_.string(), std::strerror(errno));
}

bool everyReaderHasLeft() {
    const std::scoped_lock lock(outputsMutex);
    return !openOutputs.empty() && std::ranges::all_of(openOutputs, &OutputFile::readerHasLeft_);
}

void writeFile(const Path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace froblins
