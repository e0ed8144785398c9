#pragma once

#include <cstdint>

#include "crowd/bins.hpp"

namespace froblins::crowd {

/// The part of the routes' cost that changes: a coarse picture of jams and hazards that spans the cells.
class Congestion {
public:
    Congestion(gpu::Device& device, BinGrid grid);

    /// Reads the bins and the hazards; writes one band of image(), another at each step.
    void advance(gpu::Commands& commands, const gpu::Bindings& shared, std::uint64_t step) const;
    /// Writes all of it, with no memory of earlier steps.
    void renew(gpu::Commands& commands, const gpu::Bindings& shared) const;

    const gpu::Image& image() const { return image_; }

    static std::uint64_t bytesNeeded(BinGrid grid);

private:
    void record(gpu::Commands& commands, const gpu::Bindings& shared, std::uint32_t band, std::uint32_t bandCount,
                float blend) const;

    gpu::Image image_;
    gpu::Pipeline pipeline_;
};

/// Stands in for Congestion::image() where there is no crowd.
gpu::Image noCongestion(gpu::Device& device);

} // namespace froblins::crowd
