#include "app/capacity.hpp"

#include <algorithm>

namespace froblins::app {
namespace {

// Upper bounds, so that a crowd can be refused before its world is built. The tests hold them to real runs.
constexpr std::uint64_t kFixedBytes = 320 * kMebibyte; // the character, shadow maps and a small world
constexpr std::uint64_t kBytesPerSample = 32;          // of the picture
constexpr std::uint64_t kBytesPerAgent = 512;
constexpr std::uint64_t kBytesPerAgentInOneBuffer = 64;

std::uint64_t memoryOf(const gpu::Adapter& adapter, const ShotOptions& options) {
    const std::uint64_t limit = options.device.memoryLimit;
    return limit == 0 ? adapter.localMemoryBytes() : std::min(limit, adapter.localMemoryBytes());
}

} // namespace

std::uint32_t largestCrowd(const gpu::Adapter& adapter, const ShotOptions& options) {
    const ivec2 size = options.size.value_or(kDefaultSize);
    const std::uint64_t samples = options.settings.resolve(automaticQuality(adapter)).msaa;
    const std::uint64_t taken = kFixedBytes + kBytesPerSample * samples * size.x * size.y;
    const std::uint64_t memory = memoryOf(adapter, options);
    return static_cast<std::uint32_t>(
        std::min({std::uint64_t{content::kMaxAgents}, (memory - std::min(memory, taken)) / kBytesPerAgent,
                  adapter.limits.maxStorageBufferRange / kBytesPerAgentInOneBuffer}));
}

void checkCapacity(const gpu::Adapter& adapter, const ShotOptions& options, std::uint32_t agents) {
    const uvec2 size(options.size.value_or(kDefaultSize));
    const std::uint32_t maxSide = adapter.limits.maxImageDimension2D;
    if (std::max(size.x, size.y) > maxSide) {
        throw InputError("--size {}x{} is too large for {}, whose images have at most {} pixels a side", size.x, size.y,
                         adapter.name, maxSide);
    }
    const std::uint32_t most = largestCrowd(adapter, options);
    const std::uint64_t mebibytes = memoryOf(adapter, options) / kMebibyte;
    if (most == 0) {
        throw InputError("a picture of {}x{} leaves no room for a crowd in the {} MiB of {}; lower --size or --msaa",
                         size.x, size.y, mebibytes, adapter.name);
    }
    if (agents > most) {
        throw InputError("{} agents are too many for the {} MiB of {}; {} would fit", agents, mebibytes, adapter.name,
                         most);
    }
}

} // namespace froblins::app
