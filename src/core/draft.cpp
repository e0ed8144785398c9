#include "core/draft.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <mutex>
#include <set>

#include <cstdlib>
#include <fmt/core.h>

namespace froblins {
namespace {

constexpr std::string_view kDraftMark = ".froblins-";
constexpr std::string_view kDraftExtension = ".part";
constexpr std::size_t kMostDrafts = 32; // One more is still written, but a signal would leave it behind

/// A signal handler may neither lock nor allocate, so it finds the paths in fixed slots.
struct Slot {
    enum class State { Free, Busy, Filled };

    bool change(State from, State to) { return state.compare_exchange_strong(from, to); }

    std::atomic<State> state{State::Free};
    std::array<char, PATH_MAX> path{};
};

std::array<Slot, kMostDrafts> slots;

std::optional<std::size_t> fillSlot(const std::string& path) {
    for (std::size_t i = 0; i < slots.size() && path.size() < PATH_MAX; ++i) {
        if (Slot& slot = slots[i]; slot.change(Slot::State::Free, Slot::State::Busy)) {
            slot.path[path.copy(slot.path.data(), path.size())] = '\0';
            slot.state = Slot::State::Filled;
            return i;
        }
    }
    return std::nullopt;
}

Path draftPathOf(const Path& target) {
    const std::string ending = fmt::format("{}{}{}", kDraftMark, getpid(), kDraftExtension);
    std::string name = target.filename();
    if (name.size() + ending.size() > NAME_MAX) {
        name = fmt::format("{:x}", std::hash<std::string>()(name));
    }
    return target.parent_path() / (name + ending);
}

bool isDraftName(std::string_view name) {
    const std::size_t mark = name.rfind(kDraftMark);
    if (mark == std::string_view::npos || !name.ends_with(kDraftExtension)) {
        return false;
    }
    name.remove_suffix(kDraftExtension.size());
    name.remove_prefix(mark + kDraftMark.size());
    return !name.empty() && std::ranges::all_of(name, [](char digit) { return digit >= '0' && digit <= '9'; });
}

bool isStillAt(const Descriptor& file, const Path& path) {
    struct stat opened {};
    struct stat named {};
    return fstat(file.get(), &opened) == 0 && lstat(path.c_str(), &named) == 0 && opened.st_dev == named.st_dev &&
           opened.st_ino == named.st_ino;
}

// The lock decides, not the process number, which may be reused or belong to another container.
void removeIfAbandoned(const Path& draft) {
    struct stat status {};
    if (lstat(draft.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_uid != geteuid()) {
        return;
    }
    const Descriptor file(open(draft.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    if (file && flock(file.get(), LOCK_EX | LOCK_NB) == 0 && isStillAt(file, draft)) {
        unlink(draft.c_str());
    }
}

void removeAbandonedDraftsOnce(const Path& folder) {
    static std::mutex mutex;
    static std::set<Path> swept;
    const std::scoped_lock lock(mutex);
    if (!swept.insert(folder).second) {
        return;
    }
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
        if (isDraftName(entry->path().filename().native())) {
            removeIfAbandoned(entry->path());
        }
    }
}

void removeOwnDrafts() {
    for (Slot& slot : slots) {
        if (slot.change(Slot::State::Filled, Slot::State::Busy)) {
            unlink(slot.path.data());
        }
    }
}

constexpr std::array kEndingSignals = {SIGINT, SIGTERM, SIGHUP};

void maskEndingSignals(int how) {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : kEndingSignals) {
        sigaddset(&signals, signal);
    }
    pthread_sigmask(how, &signals, nullptr);
}

} // namespace

// The slot is filled before the file exists, so that no signal can fall between the two.
Draft::Draft(const Path& target) : path_(draftPathOf(target)), slot_(fillSlot(path_.native())) {
    removeAbandonedDraftsOnce(std::filesystem::absolute(path_).parent_path());
}

Descriptor Draft::create() {
    // Another run may take the new file for abandoned before it is locked. Then it is made again.
    // Where the file system has no locks, no run can take one, so no draft is ever removed.
    do {
        const int created = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (created < 0) {
            const int error = errno;
            release(); // whatever has that name is not this draft's to remove
            errno = error;
            return {};
        }
        lock_ = Descriptor(created);
    } while (flock(lock_.get(), LOCK_EX) == 0 && access(path_.c_str(), F_OK) != 0);
    return Descriptor(fcntl(lock_.get(), F_DUPFD_CLOEXEC, 0));
}

Draft::~Draft() {
    if (!path_.empty()) {
        unlink(path_.c_str());
    }
    release();
}

void Draft::release() {
    if (slot_) {
        slots[*slot_].change(Slot::State::Filled, Slot::State::Free);
    }
    slot_.reset();
    path_.clear();
    lock_.close();
}

void removeDraftsOnSignals() {
    for (const int signal : kEndingSignals) {
        if (std::signal(signal, endBySignal) == SIG_IGN) {
            std::signal(signal, SIG_IGN);
        }
    }
}

SignalPause::SignalPause() {
    maskEndingSignals(SIG_BLOCK);
}

SignalPause::~SignalPause() {
    maskEndingSignals(SIG_UNBLOCK);
}

void endBySignal(int signal) {
    removeOwnDrafts();
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void exitAtOnce(int status) {
    removeOwnDrafts();
    std::_Exit(status);
}

} // namespace froblins
