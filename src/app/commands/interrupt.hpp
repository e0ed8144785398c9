#pragma once

namespace froblins::app {

/// From now on Ctrl-C, SIGTERM or a hang-up only asks the run to stop, so that it can finish its files.
/// Repeating the signal two seconds later ends the program at once.
void catchInterrupts();

bool interrupted();

} // namespace froblins::app
