#pragma once

#include <span>
#include <vector>

#include "gpu/buffer.hpp"

namespace froblins::gpu {

/// Mapped memory that lives for one submission, handed out in order.
class StagingArena {
public:
    struct Slice {
        BufferRange range;
        std::span<std::byte> bytes;
    };

    StagingArena(Device& device, Memory memory) : device_(device), memory_(memory) {}

    Slice take(VkDeviceSize bytes);

    /// Keeps the first block for the next submission and frees the rest.
    void reset();

private:
    Device& device_;
    Memory memory_;
    std::vector<Buffer> blocks_;
    VkDeviceSize used_ = 0; ///< Of the last block
};

} // namespace froblins::gpu
