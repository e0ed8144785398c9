#pragma once

#include "render/frame/frame_context.hpp"
#include "render/terrain/ground.hpp"

namespace froblins::render {

/// Draws Frame::hazards: glowing ghosts, and clouds of poison.
class Hazards {
public:
    Hazards(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass, last, since they are translucent.
    void draw(gpu::Commands& commands, const FrameContext& context) const;

    /// All that draw() may bind.
    static std::vector<gpu::GraphicsSpec> pipelines(const FrameContext& context);

private:
    void drawPuffs(gpu::Commands& commands, const FrameContext& context) const;
    void drawGhosts(gpu::Commands& commands, const FrameContext& context) const;

    const Ground& ground_;
    gpu::Buffer ghostVertices_;
    gpu::Buffer ghostIndices_;
};

} // namespace froblins::render
