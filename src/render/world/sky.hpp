#pragma once

#include "render/pass_context.hpp"
#include "render/world/ground.hpp"
#include "render/world/horizon.hpp"

namespace froblins::render {

/// Fills whatever nothing else has covered with the sky, or with the studio's backdrop.
class Sky {
public:
    Sky(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass, after all that is opaque.
    void draw(gpu::Commands& commands, const PassContext& context, const Horizon& horizon);

private:
    const Ground& ground_;
    gpu::Buffer dome_;
};

} // namespace froblins::render
