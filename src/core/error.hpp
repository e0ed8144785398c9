#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace froblins {

/// A failure that is not the user's doing. The program prints the message and exits with status 1.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// Bad arguments or a bad file: status 2. The message names the file, the place, the cause and the way out.
class InputError : public Error {
public:
    using Error::Error;
};

} // namespace froblins
