#pragma once

#include <functional>
#include <span>
#include <string>

namespace froblins::app {

/// Reads the program's arguments, without its own name, and returns the job that they ask for, which may be to print
/// the help. Throws InputError.
std::function<void()> parseCommandLine(std::span<const std::string> arguments);

} // namespace froblins::app
