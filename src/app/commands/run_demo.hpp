#pragma once

#include "app/commands/demo_options.hpp"

namespace froblins::app {

/// The demo, in a window or without one. However a run ends, the frames that it finished are in its files.
void runDemo(const DemoOptions& options);

} // namespace froblins::app
