#pragma once

#include "render/tessellation/patch_factors.hpp"

namespace froblins::render {

/// Draws listed patches: through the tessellator, or as instances of ready-made patterns.
class PatchDrawer {
public:
    explicit PatchDrawer(gpu::Device& device);

    /// Draws into the open scene pass.
    void draw(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
              std::uint32_t debugView) const;

private:
    void drawInstanced(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                       std::uint32_t debugView) const;

    gpu::Buffer patternPoints_;
    gpu::Buffer patternIndices_;
};

} // namespace froblins::render
