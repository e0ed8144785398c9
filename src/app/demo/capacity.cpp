#include "app/demo/capacity.hpp"

#include <algorithm>

#include "crowd/crowd.hpp"

namespace froblins::app {
namespace {

// Upper bounds, so that a crowd can be refused before its world is built. The tests check them against real runs.
constexpr std::uint64_t kFixedBytes = 320 * kMebibyte; // the character, shadow maps and a small world
constexpr std::uint64_t kBytesPerSample = 32;          // of the picture
constexpr std::uint64_t kBytesPerAgent = 512;
constexpr std::uint64_t kStagingBytes = 32 * kMebibyte;
constexpr std::uint64_t kBytesPerAgentInOneBuffer = 64;

std::uint64_t memoryOf(const gpu::Adapter& adapter, const gpu::DeviceOptions& options) {
    const std::uint64_t limit = options.memoryLimit;
    return limit == 0 ? adapter.usableMemoryBytes() : std::min(limit, adapter.usableMemoryBytes());
}

/// kBytesPerAgent includes the growth of the world with its crowd.
std::uint32_t largestCrowd(const gpu::Adapter& adapter, const DrawingOptions& options) {
    const ivec2 size = options.size.value_or(kDefaultSize);
    const std::uint64_t samples = resolveSettings(options.settings, adapter).msaa;
    const std::uint64_t taken = kFixedBytes + kBytesPerSample * samples * size.x * size.y;
    const std::uint64_t memory = memoryOf(adapter, options.device);
    return static_cast<std::uint32_t>(
        std::min({std::uint64_t{content::kMaxAgents}, (memory - std::min(memory, taken)) / kBytesPerAgent,
                  adapter.limits.maxStorageBufferRange / kBytesPerAgentInOneBuffer}));
}

[[noreturn]] void refuse(std::uint32_t agents, std::uint32_t most, const gpu::Adapter& adapter, std::uint64_t memory) {
    throw InputError("{} agents are too many for {} MiB of {}; {} would fit", agents, memory / kMebibyte, adapter.name,
                     most);
}

} // namespace

std::uint32_t agentCountOf(const content::World& world) {
    return content::agentsIn(world.groups);
}

void checkCapacity(const gpu::Adapter& adapter, const DrawingOptions& options, std::uint32_t agents) {
    const uvec2 size(options.size.value_or(kDefaultSize));
    const std::uint32_t maxSide = adapter.limits.maxImageDimension2D;
    if (std::max(size.x, size.y) > maxSide) {
        throw InputError("--size {}x{} is too large for {}, whose images have at most {} pixels a side", size.x, size.y,
                         adapter.name, maxSide);
    }
    const std::uint32_t most = largestCrowd(adapter, options);
    const std::uint64_t memory = memoryOf(adapter, options.device);
    if (most == 0) {
        throw InputError("a picture of {}x{} leaves no room for a crowd in the {} MiB of {}; lower --size or --msaa",
                         size.x, size.y, memory / kMebibyte, adapter.name);
    }
    if (agents > most) {
        refuse(agents, most, adapter, memory);
    }
}

void checkSimulationCapacity(const gpu::Adapter& adapter, const gpu::DeviceOptions& options,
                             const content::World& world) {
    const std::uint64_t memory = memoryOf(adapter, options);
    const auto fits = [&](const content::World& tried) {
        const crowd::MemoryNeed need = crowd::memoryNeed(tried);
        return need.totalBytes + need.largestBufferBytes + kStagingBytes <= memory && // one buffer is copied to be read
               need.largestBufferBytes <= adapter.limits.maxStorageBufferRange;
    };
    if (fits(world)) {
        return;
    }
    content::World thinned = world;
    while (agentCountOf(thinned) > 0 && !fits(thinned)) {
        for (content::Group& group : thinned.groups) {
            group.count = group.count / 16 * 15;
        }
    }
    if (agentCountOf(thinned) == 0) {
        throw InputError("the world's routes leave no room for a crowd in {} MiB of {}; try a smaller world or crowd",
                         memory / kMebibyte, adapter.name);
    }
    refuse(agentCountOf(world), agentCountOf(thinned), adapter, memory);
}

std::uint64_t agentReadbacksThatFit(const gpu::Adapter& adapter, const gpu::DeviceOptions& options,
                                    const content::World& world) {
    const crowd::MemoryNeed need = crowd::memoryNeed(world);
    const std::uint64_t memory = memoryOf(adapter, options);
    return (memory - std::min(memory, need.totalBytes + kStagingBytes)) /
           std::max<std::uint64_t>(need.largestBufferBytes, 1);
}

} // namespace froblins::app
