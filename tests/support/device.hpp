#pragma once

#include "gpu/device.hpp"

namespace froblins::test {

/// The device that a process's tests share, with validation on. Any validation message fails the test that caused it.
/// With FROBLINS_TEST_ASSUME_GPU in the environment, it is opened as `--assume-gpu` would.
gpu::Device& device();

} // namespace froblins::test
