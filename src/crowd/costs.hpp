#pragma once

#include <cstdint>

#include "crowd/bins.hpp"

namespace froblins::crowd {

/// The part of the routes' cost that changes: congestion and hazards. Each step renews one band of the world.
class Costs {
public:
    Costs(gpu::Device& device, BinGrid grid, const gpu::Image& surcharges);

    /// Reads the bins and the hazards; writes a band of congestion() and of the surcharges.
    void advance(gpu::Commands& commands, const gpu::Bindings& shared, std::uint64_t step) const;
    /// Writes all of them, with no memory of earlier steps.
    void renew(gpu::Commands& commands, const gpu::Bindings& shared) const;

    const gpu::Image& congestion() const { return congestion_; }

    static std::uint64_t bytesNeeded(BinGrid grid) { return sizeof(std::uint32_t) * grid.count.x * grid.count.y; }

private:
    void record(gpu::Commands& commands, const gpu::Bindings& shared, std::uint32_t band, std::uint32_t bandCount,
                float blend) const;

    const gpu::Image& surcharges_;
    gpu::Image congestion_;
    gpu::Pipeline gather_;
    gpu::Pipeline resample_;
};

} // namespace froblins::crowd
