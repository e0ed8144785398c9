#pragma once

#include "render/tessellation/patch_factors.hpp"

namespace froblins::render {

/// Draws listed patches: through the tessellator, or as instances of ready-made patterns.
class PatchDrawer {
public:
    explicit PatchDrawer(gpu::Device& device);

    /// Draws and shades them, in the open scene pass.
    void draw(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
              std::uint32_t debugView) const;

    /// Draws them into the visibility buffer, in an open pass that has the scene's depth buffer alone.
    void drawVisibility(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                        const gpu::Buffer& visibility) const;

private:
    /// `spec` lacks the stages before the fragment shader.
    void drawWith(gpu::Commands& commands, const CharacterContext& context, const ListedPatches& patches,
                  const gpu::GraphicsSpec& spec) const;

    gpu::Buffer patternPoints_;
    gpu::Buffer patternIndices_;
};

} // namespace froblins::render
