// The choice of memory, on layouts made up after those of common GPUs; and which validation messages count.
#include <gmock/gmock.h>

#include <cstdlib>

#include "core/files.hpp"
#include "gpu/allocation.hpp"

namespace froblins::gpu {
namespace {

using testing::ElementsAre;

constexpr VkMemoryPropertyFlags kLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
constexpr VkMemoryPropertyFlags kVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;

/// A local heap, the system's memory, and a 256 MiB window through which the CPU writes the first.
Adapter adapterWithHeaps(VkDeviceSize localMebibytes, bool sharesHostMemory) {
    return {.memory = {.memoryTypeCount = 5,
                       .memoryTypes = {{kVisible, 1},
                                       {kLocal, 0},
                                       {kLocal | kVisible, 2},
                                       {kVisible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 1},
                                       {kLocal | VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD, 0}},
                       .memoryHeapCount = 3,
                       .memoryHeaps = {{localMebibytes * kMebibyte, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT},
                                       {4096 * kMebibyte, 0},
                                       {256 * kMebibyte, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}}},
            .sharesHostMemory = sharesHostMemory};
}

VkMemoryRequirements mebibytes(VkDeviceSize count, std::uint32_t types = ~0U) {
    return {.size = count * kMebibyte, .alignment = 256, .memoryTypeBits = types};
}

TEST(UsableMemory, CountsTheSharedHeapOfAnIntegratedGpuOnly) {
    EXPECT_EQ(adapterWithHeaps(256, true).usableMemoryBytes(), (256 + 4096) * kMebibyte);
    EXPECT_EQ(adapterWithHeaps(2048, false).usableMemoryBytes(), 2048 * kMebibyte);
}

TEST(MemoryTypes, ThePreferredComeFirstAndTheOthersThatWouldDoFollow) {
    const Adapter adapter = adapterWithHeaps(256, true);
    EXPECT_THAT(suitableMemoryTypes(adapter, mebibytes(1), Memory::Device), ElementsAre(1, 2, 0, 3));
    EXPECT_THAT(suitableMemoryTypes(adapter, mebibytes(1), Memory::Upload), ElementsAre(0, 2, 3));
    EXPECT_THAT(suitableMemoryTypes(adapter, mebibytes(1), Memory::Readback), ElementsAre(3, 0, 2));
}

TEST(MemoryTypes, ThoseThatTheResourceForbidsOrWhoseHeapIsTooSmallAreLeftOut) {
    const Adapter adapter = adapterWithHeaps(256, true);
    EXPECT_THAT(suitableMemoryTypes(adapter, mebibytes(1, 0b01100), Memory::Device), ElementsAre(2, 3));
    EXPECT_THAT(suitableMemoryTypes(adapter, mebibytes(300), Memory::Device), ElementsAre(0, 3));
    EXPECT_THAT(suitableMemoryTypes(adapter, mebibytes(5000), Memory::Device), testing::IsEmpty());
}

/// Passes a message to the program as the layer would, and exits with the number of findings that it made.
[[noreturn]] void exitWithFindingsOf(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                     const std::vector<const char*>& names) {
    {
        const Instance instance(true);
        for (const char* name : names) {
            const VkDebugUtilsMessengerCallbackDataEXT message{
                .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT,
                .pMessageIdName = name,
                .pMessage = "its words"};
            instance.function<PFN_vkSubmitDebugUtilsMessageEXT>("vkSubmitDebugUtilsMessageEXT")(
                instance.handle(), severity, VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &message);
        }
    }
    std::_Exit(static_cast<int>(validationMessageCount()));
}

// Each runs in a process of its own, since a finding fails the test that causes it.
TEST(Validation, NoticesAboutTheLayersOwnSettingsAreLoggedButAreNotFindings) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    constexpr auto kWarning = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
    constexpr auto kError = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    const std::vector<const char*> notices = {"VALIDATION-SETTINGS", "WARNING-Setting-Limit-Adjusted",
                                              "WARNING-GPU-Assisted-Validation"};
    const std::vector<const char*> findings = {"WARNING-Shader-OutputNotConsumed", "WARNING-GPU-AV-drawCount", nullptr};
    EXPECT_EXIT(exitWithFindingsOf(kWarning, notices), testing::ExitedWithCode(0), "notice: its words");
    EXPECT_EXIT(exitWithFindingsOf(kWarning, findings), testing::ExitedWithCode(3), "validation: its words");
    EXPECT_EXIT(exitWithFindingsOf(kError, notices), testing::ExitedWithCode(3), "validation: its words");
}

} // namespace
} // namespace froblins::gpu
