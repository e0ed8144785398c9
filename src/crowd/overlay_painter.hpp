#pragma once

#include <cstdint>

#include "crowd/crowd.hpp"
#include "crowd/images.hpp"
#include "crowd/routes.hpp"

namespace froblins::crowd {

/// Paints the debug views of the crowd's ground.
class OverlayPainter {
public:
    OverlayPainter(gpu::Device& device, ivec2 cells, const gpu::Image& congestion, const gpu::Image& flows);

    /// Reads the bins, the congestion or one route's flow. Leaves the picture transitioned to gpu::kShaderRead.
    const gpu::Image& paint(gpu::Commands& commands, const gpu::Bindings& shared, Overlay overlay, std::uint32_t route,
                            Footing footing) const;

private:
    const gpu::Image& congestion_;
    const gpu::Image& flows_;
    gpu::Image picture_;
    gpu::Pipeline pipeline_;
};

} // namespace froblins::crowd
