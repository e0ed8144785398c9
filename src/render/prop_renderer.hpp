#pragma once

#include "render/meshes/prop_meshes.hpp"

namespace froblins::render {

/// The prop passes in their order, with the buffers that they need for the props as they are placed now. Call them
/// outside any rendering, once the contact map is drawn.
class PropRenderer {
public:
    PropRenderer(gpu::Device& device, const PropSet& props) : culling_(device, props), lights_(device, props) {}

    /// The shadow casters, and the props that are large on screen or seen from above.
    LitProps prepareOccluders(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                              bool drawsStaticShadows) const {
        return lights_.record(commands, context, props,
                              culling_.cullToFrustum(commands, context, props, drawsStaticShadows));
    }

    /// The rest of the props that show.
    LitProps prepareOccludees(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                              HiZPyramid pyramid) const {
        return lights_.record(commands, context, props, culling_.cullOccluded(commands, context, props, pyramid));
    }

private:
    PropCulling culling_;
    PropLights lights_;
};

} // namespace froblins::render
