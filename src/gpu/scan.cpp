#include "gpu/scan.hpp"

#include "gpu/pipeline_cache.hpp"
#include "gpu_shaders.hpp"
#include "shaders/gpu/scan.h"

namespace froblins::gpu {
namespace {

using namespace shared;

static_assert(kTableWidth % (kScanGroupSize * kCooperativeScanRun) == 0 && kTableWidth % kSerialScanRun == 0);

std::uint32_t runLength(KernelShape shape) {
    return shape == KernelShape::Cooperative ? kCooperativeScanRun : kSerialScanRun;
}

std::uint32_t blockCount(std::uint32_t values, KernelShape shape) {
    return divideRoundingUp(values, runLength(shape) * (shape == KernelShape::Cooperative ? kScanGroupSize : 1));
}

/// The number of blocks at each level that has several.
std::vector<std::uint32_t> levelSizes(std::uint32_t capacity, KernelShape shape) {
    std::vector<std::uint32_t> sizes;
    for (std::uint32_t blocks = blockCount(capacity, shape); blocks > 1; blocks = blockCount(blocks, shape)) {
        sizes.push_back(blocks);
    }
    return sizes;
}

} // namespace

ExclusiveScan::ExclusiveScan(Device& device, std::uint32_t capacity, Summand summand, KernelShape shape)
    : shape_(shape), firstLevel_(compile(device, summand, shape)),
      higherLevels_(compile(device, Summand::Value, shape)) {
    for (const std::uint32_t blocks : levelSizes(capacity, shape)) {
        levels_.push_back({makeTable(device, "scan block sums", VK_FORMAT_R32_UINT, blocks),
                           makeTable(device, "scan block offsets", VK_FORMAT_R32_UINT, blocks)});
    }
}

ExclusiveScan::Kernels ExclusiveScan::compile(Device& device, Summand summand, KernelShape shape) {
    const Constants constants{{kIdScanIsCooperative, shape == KernelShape::Cooperative},
                              {kIdScanCountsBits, summand == Summand::BitCount}};
    return {device.pipelines().get(shaders::gpu::scan_reduce_comp, constants),
            device.pipelines().get(shaders::gpu::scan_downsweep_comp, constants)};
}

std::uint64_t ExclusiveScan::bytesNeeded(std::uint32_t capacity, KernelShape shape) {
    std::uint64_t rows = 0;
    for (const std::uint32_t blocks : levelSizes(capacity, shape)) {
        rows += 2 * tableSpec(VK_FORMAT_R32_UINT, blocks).size.y;
    }
    return rows * kTableWidth * sizeof(std::uint32_t);
}

void ExclusiveScan::recordLevel(Commands& commands, const Image& values, const Image& offsets, std::uint32_t count,
                                std::size_t level) const {
    const Kernels& kernels = level == 0 ? firstLevel_ : higherLevels_;
    const std::uint32_t blocks = blockCount(count, shape_);
    const auto run = [&](const Pipeline& pipeline, const Bindings& bindings) {
        commands.bind(pipeline, bindings);
        commands.push(ScanLevel{.count = count, .hasBlockOffsets = blocks > 1});
        commands.dispatch(divideRoundingUp(count, runLength(shape_)));
        commands.barrier(kCompute, kCompute);
    };
    if (level == 0) {
        commands.barrier(kCompute, kCompute);
    }
    const Image* blockOffsets = &values; // bound but not read where there is one block
    if (blocks > 1) {
        const Level& above = levels_.at(level);
        run(kernels.reduce, {storage(values), storage(above.sums)});
        recordLevel(commands, above.sums, above.offsets, blocks, level + 1);
        blockOffsets = &above.offsets;
    }
    run(kernels.downsweep, {storage(values), storage(*blockOffsets), storage(offsets)});
}

} // namespace froblins::gpu
