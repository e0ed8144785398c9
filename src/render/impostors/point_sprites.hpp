#pragma once

#include "render/visibility/character_culling.hpp"
#include "render/visibility/hi_z.hpp"

namespace froblins::render {

/// Characters that are ready to be drawn as one blended point each.
struct PointSprites {
    const gpu::Buffer& vertices; ///< Of shared::PointSprite
};

/// Lights the characters that are hardly larger than a pixel. It has room for everyone, since no LOD comes after it.
class PointSpriteInstancer {
public:
    PointSpriteInstancer(gpu::Device& device, std::uint32_t agentCount);

    /// Those that `pyramid` hides are left to be clipped, and counted in `counts`, a shared::DrawnCounts.
    PointSprites record(gpu::Commands& commands, const CharacterContext& context, const Batch& points,
                        HiZPyramid pyramid, const gpu::Buffer& counts) const;

private:
    gpu::Buffer vertices_;
};

/// Draws into the open scene pass, after all that may lie behind them.
void drawPointSprites(gpu::Commands& commands, const CharacterContext& context, PointSprites sprites,
                      const CulledCharacters& culled);

} // namespace froblins::render
