#include "core/draft.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <csignal>
#include <utility>

namespace froblins {
namespace {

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

} // namespace

Draft::Draft(Path path) : path_(std::move(path)), slot_(fillSlot(path_.native())) {}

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
}

void removeDraftsOnSignals() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        if (std::signal(signal, endBySignal) == SIG_IGN) {
            std::signal(signal, SIG_IGN);
        }
    }
}

void endBySignal(int signal) {
    for (Slot& slot : slots) {
        if (slot.change(Slot::State::Filled, Slot::State::Busy)) {
            unlink(slot.path.data());
        }
    }
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

} // namespace froblins
