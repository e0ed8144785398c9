#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

#include "core/log.hpp"

namespace froblins {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& job) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t index = next++; index < count; index = next++) {
            job(index);
        }
    };
    const std::size_t threads = std::min<std::size_t>(std::thread::hardware_concurrency(), count);
    std::vector<std::future<void>> others;
    for (std::size_t thread = 1; thread < threads; ++thread) {
        others.push_back(std::async(std::launch::async, work));
    }
    work();
    for (std::future<void>& other : others) {
        other.get();
    }
}

void parallelFor(std::string_view task, std::size_t count, const std::function<void(std::size_t)>& job) {
    std::mutex mutex;
    std::size_t done = 0;
    log::progress(task, 0, count);
    parallelFor(count, [&](std::size_t index) {
        job(index);
        const std::scoped_lock lock(mutex);
        log::progress(task, ++done, count);
    });
}

} // namespace froblins
