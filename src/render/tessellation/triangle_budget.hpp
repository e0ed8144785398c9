#pragma once

#include "gpu/commands.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {

/// The one budget that the near characters of all kinds are tessellated within.
class TriangleBudget {
public:
    explicit TriangleBudget(gpu::Device& device)
        : state_(device, "tessellation state", sizeof(shared::TessellationState)) {}

    /// Empties the state, into which each kind then counts the factors that its patches want.
    void begin(gpu::Commands& commands) const;

    /// Finds the level, or the scale of the factors, that keeps to the budget. `parameters` and `cutoffs`, a
    /// shared::KindCutoffs, may be those of any kind.
    void record(gpu::Commands& commands, const shared::PatchParameters& parameters, gpu::BufferRange cutoffs) const;

    /// A shared::TessellationState.
    const gpu::Buffer& state() const { return state_; }

private:
    gpu::Buffer state_;
};

} // namespace froblins::render
