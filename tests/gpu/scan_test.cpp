#include <gmock/gmock.h>

#include <bit>
#include <numeric>

#include "core/random.hpp"
#include "fixtures_shaders.hpp"
#include "gpu/blocking.hpp"
#include "gpu/compaction.hpp"
#include "tests/support/device.hpp"

namespace froblins::gpu {
namespace {

using Words = std::vector<std::uint32_t>;

/// The rest of the table is not zero, since a scan must not rely on that.
Words scanOnDevice(Words values, ExclusiveScan::Summand summand, KernelShape shape) {
    Device& device = test::device();
    const std::uint32_t count = count32(values);
    const ImageSpec spec = tableSpec(VK_FORMAT_R32_UINT, count);
    values.resize(std::size_t{spec.size.x} * spec.size.y, 12345);
    const Image input = uploadImage(device, "values", spec, bytesOf(values));
    const Image output = makeTable(device, "offsets", VK_FORMAT_R32_UINT, count);
    const ExclusiveScan scan(device, count, summand, shape);
    runNow(device, [&](Commands& commands) { scan.record(commands, input, output, count); });
    const Grid<std::uint32_t> offsets = download<std::uint32_t>(output);
    return {offsets.cells().begin(), offsets.cells().begin() + count};
}

TEST(ExclusiveScan, BothShapesMatchTheCpuAtEveryDepth) {
    for (const std::uint32_t count : {1U, 31U, 32U, 33U, 1023U, 1024U, 1025U, 2049U, 40000U, 1100000U}) {
        Words values(count);
        std::iota(values.begin(), values.end(), count);
        std::ranges::transform(values, values.begin(), [](std::uint32_t seed) { return hash32(seed); });
        Words sums(count);
        Words bitCounts(count);
        std::exclusive_scan(values.begin(), values.end(), sums.begin(), 0U);
        std::transform_exclusive_scan(values.begin(), values.end(), bitCounts.begin(), 0U, std::plus(),
                                      [](std::uint32_t value) { return std::popcount(value); });
        for (const KernelShape shape : {KernelShape::Cooperative, KernelShape::Serial}) {
            SCOPED_TRACE(testing::Message() << count << " values, shape " << static_cast<int>(shape));
            EXPECT_TRUE(scanOnDevice(values, ExclusiveScan::Summand::Value, shape) == sums);
            EXPECT_TRUE(scanOnDevice(values, ExclusiveScan::Summand::BitCount, shape) == bitCounts);
        }
    }
}

TEST(StreamCompaction, KeepsEachListInOrderAsItsSizeChanges) {
    Device& device = test::device();
    constexpr shared::CompactionSize kLargest{.lists = shared::kMaxLists, .items = 70000};
    const StreamCompaction compaction(device, "lists", kLargest, kLargest.lists * kLargest.items / 2);
    for (const shared::CompactionSize size : {kLargest, {1, 0}, {3, 64}, {5, 1001}}) {
        Words masks(size.items);
        Words starts;
        Words items;
        for (std::uint32_t list = 0; list < size.lists; ++list) {
            starts.push_back(count32(items));
            for (std::uint32_t item = 0; item < size.items; ++item) {
                if (list != 1 && hash32(item * 32 + list) % 4 == 0) { // list 1 stays empty
                    masks[item] |= 1U << list;
                    items.push_back(item);
                }
            }
        }
        starts.push_back(count32(items));

        const Buffer input = uploadBuffer(device, "masks", bytesOf(masks));
        BufferRange lists;
        runNow(device, [&](Commands& commands) {
            commands.bind(shaders::fixtures::flag_comp, {}, {compaction.begin(commands), input});
            commands.push(size.items);
            commands.dispatch(size.items);
            lists = compaction.compact(commands, size);
        });
        const Words words = download<std::uint32_t>(device, lists);
        EXPECT_EQ(Words(words.begin(), words.begin() + size.lists + 1), starts);
        EXPECT_TRUE(std::equal(items.begin(), items.end(), words.begin() + shared::kMaxLists + 1));
    }
}

} // namespace
} // namespace froblins::gpu
