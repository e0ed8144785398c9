#pragma once

#include "render/pass_context.hpp"
#include "render/world/ground.hpp"

namespace froblins::render {

/// Draws Frame::hazards: glowing ghosts, and clouds of poison.
class Hazards {
public:
    Hazards(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass, last, since they are translucent.
    void draw(gpu::Commands& commands, const PassContext& context);

private:
    void drawPuffs(gpu::Commands& commands, const PassContext& context);
    void drawGhosts(gpu::Commands& commands, const PassContext& context);

    const Ground& ground_;
    gpu::Buffer ghostVertices_;
    gpu::Buffer ghostIndices_;
};

} // namespace froblins::render
