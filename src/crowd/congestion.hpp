#pragma once

#include <cstdint>

#include "crowd/bins.hpp"

namespace froblins::crowd {

/// A coarse image of the crowd's density and the hazards, which spans the cells. shaders/crowd/congestion.comp has its
/// channels.
struct CongestionMap {
    const gpu::Image& image;
};

/// The dynamic part of the routes' cost.
class Congestion {
public:
    Congestion(gpu::Device& device, const content::World& world);

    /// Takes over the blocked cells, so that a crowd along a wall counts as no thinner than one in the open.
    void setGround(const content::World& world) const;

    /// Blends the present into one band of the map, another at each step.
    CongestionMap record(gpu::Commands& commands, const StepUniforms& uniforms, const BinnedAgents& binned) const;
    /// Writes all of it, with no memory of earlier steps.
    void renew(gpu::Commands& commands, const StepUniforms& uniforms, const BinnedAgents& binned) const;

    CongestionMap latest() const { return {image_}; }
    /// For each texel of the map, the share of the ground around it that is open.
    const gpu::Image& openShares() const { return openShares_; }

    static std::uint64_t bytesNeeded(const content::World& world);

private:
    void recordBand(gpu::Commands& commands, const StepUniforms& uniforms, const BinnedAgents& binned,
                    std::uint32_t bandCount, float blend) const;

    gpu::Image image_;
    gpu::Image openShares_;
    gpu::Pipeline pipeline_;
};

/// The image of a CongestionMap where there is no crowd.
gpu::Image noCongestion(gpu::Device& device);

} // namespace froblins::crowd
