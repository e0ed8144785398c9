#include "app/commands/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

#include "core/draft.hpp"

namespace froblins::app {
namespace {

// Tools such as timeout(1) signal both the process and its group, so a quick repeat is still the first request.
constexpr std::time_t kRepeatSeconds = 2;

std::atomic<std::time_t> firstSignalTime{0};

void onSignal(int signal) {
    const std::time_t now = std::time(nullptr);
    std::time_t first = 0;
    if (!firstSignalTime.compare_exchange_strong(first, now) && now - first > kRepeatSeconds) {
        endBySignal(signal);
    }
}

} // namespace

void catchInterrupts() {
    std::signal(SIGINT, onSignal);
    std::signal(SIGTERM, onSignal);
    if (std::signal(SIGHUP, onSignal) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN); // nohup(1) asked for this
    }
}

bool interrupted() {
    return firstSignalTime != 0;
}

} // namespace froblins::app
