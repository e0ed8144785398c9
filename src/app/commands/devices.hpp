#pragma once

namespace froblins::app {

/// Lists the Vulkan devices, what each would lack, and which one a run picks by itself.
void runDevices();

} // namespace froblins::app
