#pragma once

#include <cstdint>

#include "crowd/crowd.hpp"
#include "crowd/field_solver.hpp"
#include "crowd/routes.hpp"

namespace froblins::crowd {

/// What a debug view shows. `route` and its `footprint` matter only to Overlay::Field.
struct OverlayChoice {
    Overlay overlay = Overlay::Field;
    std::uint32_t route = 0;
    Footprint footprint;
};

/// Paints the crowd's debug views, which the renderer lays over the ground.
class OverlayPainter {
public:
    OverlayPainter(gpu::Device& device, ivec2 cells);

    /// Returns the picture, transitioned to gpu::kShaderRead.
    const gpu::Image& record(gpu::Commands& commands, const StepUniforms& uniforms, const BinnedAgents& binned,
                             const CongestionMap& congestion, const FlowFields& flows, OverlayChoice choice) const;

private:
    gpu::Image picture_;
    gpu::Pipeline pipeline_;
};

} // namespace froblins::crowd
