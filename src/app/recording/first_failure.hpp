#pragma once

#include <exception>

#include "core/log.hpp"

namespace froblins::app {

/// Runs jobs that must each get their chance, such as finishing several files, and keeps the first exception.
class FirstFailure {
public:
    /// Returns whether the job succeeded. Later failures are only logged.
    template <typename Job>
    bool attempt(const Job& job) {
        try {
            job();
            return true;
        } catch (const std::exception& error) {
            if (first_) {
                log::warning("{}", error.what());
            } else {
                first_ = std::current_exception();
            }
            return false;
        }
    }

    void rethrow() const {
        if (first_) {
            std::rethrow_exception(first_);
        }
    }

private:
    std::exception_ptr first_;
};

} // namespace froblins::app
