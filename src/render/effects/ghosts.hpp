#pragma once

#include "render/frame/frame_context.hpp"
#include "render/terrain/ground.hpp"

namespace froblins::render {

/// Draws the ghosts among Frame::hazards.
class Ghosts {
public:
    Ghosts(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass, after all that is opaque.
    void draw(gpu::Commands& commands, const FrameContext& context) const;

private:
    const Ground& ground_;
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
};

} // namespace froblins::render
