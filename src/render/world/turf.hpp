#pragma once

#include "render/pass_context.hpp"
#include "render/world/ground.hpp"

namespace froblins::render {

/// Grass tufts and flowers near the eye: one tile of plants, instanced over the ground in view.
class Turf {
public:
    Turf(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass.
    void draw(gpu::Commands& commands, const PassContext& context);

private:
    const Ground& ground_;
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
    std::vector<std::uint32_t> indicesUpTo_; ///< How many indices the first n plants have
};

} // namespace froblins::render
