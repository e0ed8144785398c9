#pragma once

#include "render/frame/frame_context.hpp"
#include "render/terrain/ground.hpp"

namespace froblins::render {

/// Grass tufts and flowers near the eye: one tile of plants, instanced over the ground in view.
class Grass {
public:
    Grass(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass.
    void draw(gpu::Commands& commands, const FrameContext& context) const;

    /// All that draw() may bind.
    std::vector<gpu::GraphicsSpec> pipelines(const FrameContext& context) const;

private:
    bool shows(const FrameContext& context) const;

    const Ground& ground_;
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
    std::vector<std::uint32_t> indicesUpTo_; ///< How many indices the first n plants have
};

} // namespace froblins::render
