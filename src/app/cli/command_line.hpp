#pragma once

#include "app/cli/command_parser.hpp"

namespace froblins::app {

/// The `froblins` program: its commands and their flags.
CommandParser froblinsCommand();

/// Does what the arguments ask, reports any failure in one line, and returns the exit status.
int runProgram(const CommandParser& program, int argc, char** argv);

} // namespace froblins::app
