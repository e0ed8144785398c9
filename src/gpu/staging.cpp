#include "gpu/staging.hpp"

#include <algorithm>

#include "core/math.hpp"

namespace froblins::gpu {
namespace {

constexpr VkDeviceSize kBlockBytes = 1U << 20U;
constexpr VkDeviceSize kAlignment = 256; // the most that a device may ask of a buffer offset

} // namespace

StagingArena::Slice StagingArena::take(VkDeviceSize bytes) {
    if (blocks_.empty() || used_ + bytes > blocks_.back().size()) {
        blocks_.emplace_back(device_, "staging", std::max(bytes, kBlockBytes), BufferOptions{.memory = memory_});
        used_ = 0;
    }
    const VkDeviceSize offset = std::exchange(used_, divideRoundingUp(used_ + bytes, kAlignment) * kAlignment);
    return {blocks_.back().range(offset, bytes), {blocks_.back().mapped() + offset, bytes}};
}

void StagingArena::reset() {
    blocks_.resize(!blocks_.empty() && blocks_.front().size() == kBlockBytes ? 1 : 0);
    used_ = 0;
}

} // namespace froblins::gpu
