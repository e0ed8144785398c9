// The choice of memory, on layouts made up after those of common GPUs.
#include <gmock/gmock.h>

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

} // namespace
} // namespace froblins::gpu
