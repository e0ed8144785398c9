#pragma once

#include <array>
#include <cstdint>

#include "content/world.hpp"
#include "crowd/images.hpp"

namespace froblins::crowd {

struct BinGrid {
    ivec2 count{1};
    float size = 1.0F; ///< Metres a side
};

/// Bins so wide that all whom an agent can touch lie in two by two of them, or as much wider as keeps their number in
/// proportion to the crowd.
BinGrid chooseBinGrid(const content::World& world);

/// Sorts agents into square bins, so that a neighbour search reads one contiguous run for each row of bins.
/// A bin has no capacity. The sort is stable, which keeps the simulation reproducible.
class Bins {
public:
    Bins(gpu::Device& device, BinGrid grid, std::uint32_t agentCount);

    /// Set 1 of the crowd's shaders.
    gpu::Bindings sharedBindings(gpu::BufferRange uniforms, const gpu::Image& walkers) const;

    /// Reads the walkers' bodies; writes their sorted bodies, starts() and indices().
    void record(gpu::Commands& commands, const gpu::Bindings& shared) const;

    const gpu::Image& starts() const { return starts_; }
    const gpu::Image& indices() const { return indices_; }

    static std::uint64_t bytesNeeded(BinGrid grid, std::uint32_t agentCount);

private:
    struct Pass {
        gpu::Pipeline pipeline;
        std::uint32_t invocations;
    };

    gpu::Image counts_;
    gpu::Image starts_;
    gpu::Image indices_;
    gpu::Buffer chunks_;
    std::array<Pass, 6> passes_;
};

} // namespace froblins::crowd
