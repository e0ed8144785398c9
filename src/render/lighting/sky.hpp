#pragma once

#include "gpu/commands.hpp"
#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// Fills whatever nothing else has covered with the sky, or with the studio's backdrop.
class Sky {
public:
    /// `clouds`, a tiling texture, must outlive it.
    Sky(gpu::Device& device, const gpu::Image& clouds, bool outdoors);

    /// Draws into the open scene pass, after all that is opaque. No sky shows under the slope `lowestSkyline`.
    void draw(gpu::Commands& commands, const FrameContext& context, float lowestSkyline) const;

private:
    const gpu::Image& clouds_;
    bool outdoors_;
    gpu::Buffer dome_;
};

} // namespace froblins::render
