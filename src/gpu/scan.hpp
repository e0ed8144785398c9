#pragma once

#include <vector>

#include "gpu/commands.hpp"
#include "gpu/table.hpp"

namespace froblins::gpu {

/// An exclusive scan (prefix sum) over a table of 32-bit integers, by reduce-then-scan.
class ExclusiveScan {
public:
    enum class Summand : std::uint8_t { Value, BitCount };

    ExclusiveScan(Device& device, std::uint32_t capacity, Summand summand = Summand::Value)
        : ExclusiveScan(device, capacity, summand, device.adapter().kernelShape()) {}
    ExclusiveScan(Device& device, std::uint32_t capacity, Summand summand, KernelShape shape);

    /// Sets each of the first `count` texels of `offsets` to the sum of the texels of `values` before it, and may
    /// overwrite the rest of their last row. These are two R32_UINT tables, transitioned to kCompute. It places a
    /// barrier before and after itself.
    void record(Commands& commands, const Image& values, const Image& offsets, std::uint32_t count) const {
        recordLevel(commands, values, offsets, count, 0);
    }

    /// The device memory that a scan takes for itself.
    static std::uint64_t bytesNeeded(std::uint32_t capacity, KernelShape shape);

private:
    struct Kernels {
        const Pipeline& reduce;
        const Pipeline& downsweep;
    };

    /// The blocks of the level below.
    struct Level {
        Image sums;
        Image offsets;
    };

    static Kernels compile(Device& device, Summand summand, KernelShape shape);
    void recordLevel(Commands& commands, const Image& values, const Image& offsets, std::uint32_t count,
                     std::size_t level) const;

    KernelShape shape_;
    Kernels firstLevel_;
    Kernels higherLevels_;
    std::vector<Level> levels_;
};

} // namespace froblins::gpu
