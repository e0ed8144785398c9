#pragma once

#include "gpu/commands.hpp"
#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// Each cell holds the farthest depth of the pixels under it, and of all their samples. It is ready to be sampled.
struct HiZPyramid {
    const gpu::Image& image;
    bool culls = false; ///< If not, occlusion culling passes everything and does not read the image
};

/// Builds the hierarchical depth buffer that occlusion culling tests against.
class HiZ {
public:
    explicit HiZ(gpu::Device& device);

    /// Reads `depth`, the scene's so far, unless the settings have no use for a pyramid. Call it outside any rendering.
    HiZPyramid record(gpu::Commands& commands, const Settings& settings, const gpu::Image& depth);

    /// A pyramid that hides nothing, for a frame with no occluders.
    HiZPyramid unused(gpu::Commands& commands) const;

private:
    void build(gpu::Commands& commands, const gpu::Image& depth);
    void fit(uvec2 cells);

    gpu::Device& device_;
    gpu::Image pyramid_;
};

/// The `hiz` view: replaces `picture` with the pyramid's first levels.
void showHiZ(gpu::Commands& commands, const FrameContext& context, HiZPyramid pyramid, const gpu::Image& picture);

} // namespace froblins::render
