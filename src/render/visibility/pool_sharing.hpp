#pragma once

#include "gpu/commands.hpp"
#include "shaders/render/visibility/visibility.h"

namespace froblins::render {

/// Shares out the pools of visibility.h among the kinds of character in a crowd, nearest first, whatever their kind.
class PoolSharing {
public:
    PoolSharing(gpu::Device& device, std::uint32_t kindCount);

    /// Empties the histograms, which each kind's culling then fills.
    void begin(gpu::Commands& commands) const;
    gpu::BufferRange histogramsOf(std::uint32_t kind) const;

    /// `policies` has one for each kind.
    void record(gpu::Commands& commands, std::span<const shared::LodPolicy> policies) const;

    /// A shared::KindCutoffs for each of kMaxKinds, or one kind's alone.
    const gpu::Buffer& cutoffs() const { return cutoffs_; }
    gpu::BufferRange cutoffsOf(std::uint32_t kind) const {
        return cutoffs_.range(kind * sizeof(shared::KindCutoffs), sizeof(shared::KindCutoffs));
    }

private:
    gpu::Buffer histograms_;
    gpu::Buffer cutoffs_;
};

} // namespace froblins::render
