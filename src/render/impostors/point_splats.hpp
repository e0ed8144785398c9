#pragma once

#include "render/frame/scene_targets.hpp"
#include "render/visibility/character_culling.hpp"

namespace froblins::render {

/// The hybrid rasteriser's way to draw the characters that are points: compute sums them up pixel by pixel, and the
/// graphics pipeline blends each pixel once.
class PointSplats {
public:
    /// Otherwise the points are left to PointSprites, which needs no memory for each pixel.
    static bool suit(const gpu::Adapter& adapter, uvec2 size, std::uint32_t agentCount);

    static VkDeviceSize bytesFor(uvec2 size);

    /// Call it outside any rendering, once the targets hold all that can hide a point. A change of size waits for the
    /// device.
    void begin(gpu::Commands& commands, const SceneTargets& targets);

    /// Adds one kind's points. Those that are hidden are counted in `counts`, a shared::DrawnCounts, if occlusion
    /// culling is on.
    void splat(gpu::Commands& commands, const CharacterContext& context, const Batch& points,
               const SceneTargets& targets, const gpu::Buffer& counts) const;

    /// Draws into the open scene pass, after all that may lie behind them.
    void blend(gpu::Commands& commands, const FrameContext& context) const;

private:
    gpu::Buffer sums_;
    gpu::Buffer marks_;
    gpu::Buffer tiles_;
};

} // namespace froblins::render
