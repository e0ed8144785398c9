#pragma once

#include <functional>

#include "gpu/commands.hpp"
#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// The `cracks` view. It counts the front and back faces behind each pixel, and shows where they differ.
class CrackView {
public:
    /// `drawSurfaces` must draw with kDebugCracks, and `computeCounts` is the visibility buffer, where the compute
    /// rasteriser has counted. Replaces `picture`; a change in its size waits for the device.
    void record(gpu::Commands& commands, const FrameContext& context, const std::function<void()>& drawSurfaces,
                const gpu::Buffer& computeCounts, const gpu::Image& picture);

private:
    gpu::Image faceCounts_;
};

} // namespace froblins::render
