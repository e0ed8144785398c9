#pragma once

#include "app/command.hpp"

namespace froblins::app {

/// The `froblins` program: its commands and their flags.
Command froblinsCommand();

/// Does what the arguments ask, reports any failure in one line, and returns the exit status.
int runProgram(const Command& program, int argc, char** argv);

} // namespace froblins::app
