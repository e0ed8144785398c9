#include "tests/support/device.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <memory>

namespace froblins::test {
namespace {

std::unique_ptr<gpu::Device> sharedDevice;

class ValidationWatch : public testing::EmptyTestEventListener {
    void OnTestStart(const testing::TestInfo& /*test*/) override { before_ = gpu::validationMessageCount(); }
    void OnTestEnd(const testing::TestInfo& /*test*/) override {
        EXPECT_EQ(gpu::validationMessageCount(), before_) << "Vulkan validation spoke";
    }
    // The validation layer must see the device closed before its own statics are destroyed.
    void OnTestProgramEnd(const testing::UnitTest& /*tests*/) override { sharedDevice.reset(); }

    std::uint32_t before_ = 0;
};

[[maybe_unused]] const bool kWatching = [] {
    testing::UnitTest::GetInstance()->listeners().Append(new ValidationWatch); // GoogleTest owns its listeners
    return true;
}();

} // namespace

gpu::Device& device() {
    if (!sharedDevice) {
        sharedDevice = std::make_unique<gpu::Device>(
            gpu::DeviceOptions{.validate = true, .assumeGpu = std::getenv("FROBLINS_TEST_ASSUME_GPU") != nullptr});
    }
    return *sharedDevice;
}

} // namespace froblins::test
