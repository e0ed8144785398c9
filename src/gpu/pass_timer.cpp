#include "gpu/pass_timer.hpp"

#include <cstring>

#include "core/math.hpp"

namespace froblins::gpu {
namespace {

/// Passes past this many in one submission count toward the last one.
constexpr std::uint32_t kMaxPasses = 1023;
constexpr std::uint32_t kTimestamps = kMaxPasses + 1;

} // namespace

PassTimer::PassTimer(Device& device)
    : device_(device), ticks_(device, "timestamps", kTimestamps * sizeof(std::uint64_t), {.memory = Memory::Readback}) {
    const VkQueryPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                     .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                     .queryCount = 2 * kTimestamps};
    queries_ = {device.handle(), vkCreateQueryPool, info, "creating timers"};
}

void PassTimer::reset(VkCommandBuffer commands) {
    passes_.clear();
    vkCmdResetQueryPool(commands, queries_.get(), 0, 2 * kTimestamps);
}

void PassTimer::beginPass(VkCommandBuffer commands, std::string_view name) {
    if (passes_.empty() || passes_.back().name != name) {
        startPass(commands, std::string(name));
    }
}

void PassTimer::splitPass(VkCommandBuffer commands) {
    if (!passes_.empty()) {
        startPass(commands, passes_.back().name);
    }
}

void PassTimer::startPass(VkCommandBuffer commands, std::string name) {
    if (passes_.size() == kMaxPasses) {
        return;
    }
    if (!passes_.empty()) {
        device_.endLabel(commands);
    }
    writeTimestamp(commands);
    device_.beginLabel(commands, name);
    passes_.push_back({.name = std::move(name)});
}

void PassTimer::endLastPass(VkCommandBuffer commands) {
    if (passes_.empty()) {
        return;
    }
    device_.endLabel(commands);
    writeTimestamp(commands);
    // Copied, since lavapipe's vkGetQueryPoolResults() waits for every later frame too.
    if (device_.adapter().timestampBits > 0) {
        vkCmdCopyQueryPoolResults(commands, queries_.get(), 0, count32(passes_) + 1, ticks_.handle(), 0,
                                  sizeof(std::uint64_t), VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
    }
}

void PassTimer::writeTimestamp(VkCommandBuffer commands) {
    if (device_.adapter().timestampBits == 0) {
        return;
    }
    vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, queries_.get(), count32(passes_));
    // Lavapipe takes a timestamp along with the draws that follow it, unless another one sends it off first.
    if (device_.adapter().isCpu()) {
        vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, queries_.get(),
                             kTimestamps + count32(passes_));
    }
}

void PassTimer::collect() {
    const Adapter& adapter = device_.adapter();
    if (passes_.empty() || adapter.timestampBits == 0) {
        return;
    }
    std::vector<std::uint64_t> ticks(passes_.size() + 1);
    std::memcpy(ticks.data(), ticks_.mapped(), ticks.size() * sizeof(ticks[0]));
    // Counters can be narrower than 64 bits and wrap. A step back, which some drivers show, counts as no time.
    const std::uint64_t mask = ~std::uint64_t{0} >> (64 - adapter.timestampBits);
    std::uint64_t latest = ticks[0];
    double elapsedMs = 0.0;
    for (std::size_t i = 0; i < passes_.size(); ++i) {
        const std::uint64_t step = (ticks[i + 1] - latest) & mask;
        passes_[i].startMs = elapsedMs;
        if (step <= mask / 2) {
            passes_[i].ms = static_cast<double>(step) * adapter.limits.timestampPeriod * 1e-6;
            latest = ticks[i + 1];
        }
        elapsedMs += passes_[i].ms;
    }
}

} // namespace froblins::gpu
