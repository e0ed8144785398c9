#pragma once

#include "render/visibility/character_culling.hpp"
#include "render/visibility/hi_z.hpp"

namespace froblins::render {

/// The graphics pipeline's way to draw the characters that are hardly larger than a pixel: one blended point each.
class PointSprites {
public:
    /// Those that `pyramid` hides are left to be clipped, and counted in `counts`, a shared::DrawnCounts. There is room
    /// for everyone, since no LOD comes after this one, so a change in the crowd's size waits for the device.
    void light(gpu::Commands& commands, const CharacterContext& context, const Batch& points, HiZPyramid pyramid,
               const gpu::Buffer& counts);

    /// Draws into the open scene pass, after all that may lie behind them.
    void draw(gpu::Commands& commands, const CharacterContext& context, const CulledCharacters& culled) const;

private:
    gpu::Buffer vertices_;
};

} // namespace froblins::render
