#pragma once

#include "gpu/commands.hpp"
#include "render/frame/frame_context.hpp"
#include "shaders/render/visibility/visibility.h"

namespace froblins::render {

/// Each cell holds the farthest depth of the pixels under it, and of all their samples. It is ready to be sampled.
struct HiZPyramid {
    const gpu::Image& image;
    bool culls = false; ///< If not, occlusion culling passes everything and does not read the image

    /// For the shaders that test against it once.
    gpu::Constant phase() const { return {shared::kIdCullingPhase, culls ? shared::kPhaseSecond : shared::kPhaseOnly}; }
};

/// Builds the hierarchical depth buffer that occlusion culling tests against.
class HiZ {
public:
    explicit HiZ(gpu::Device& device);

    /// Reads the scene's depth buffer and visibility buffer as they are so far, unless the settings have no use for a
    /// pyramid. Call it outside any rendering.
    HiZPyramid record(gpu::Commands& commands, const FrameContext& context, const gpu::Image& depth,
                      const gpu::Buffer& visibility);

    /// A pyramid that hides nothing, for a pass that comes before any occluder. A change of size waits for the device.
    HiZPyramid unused(gpu::Commands& commands, const FrameContext& context);

private:
    void build(gpu::Commands& commands, const FrameContext& context, const gpu::Image& depth,
               const gpu::Buffer& visibility);
    void fit(const FrameContext& context);

    gpu::Device& device_;
    gpu::Image pyramid_;
};

/// The `hiz` view: replaces `picture` with the pyramid's first levels.
void showHiZ(gpu::Commands& commands, const FrameContext& context, HiZPyramid pyramid, const gpu::Image& picture);

} // namespace froblins::render
