#pragma once

#include "render/meshes/prop_meshes.hpp"

namespace froblins::render {

/// The prop passes in their order, with the buffers that they need for the props as they are placed now.
class PropRenderer {
public:
    PropRenderer(gpu::Device& device, const PropSet& props)
        : culling_(device, props), occluders_(device, props, 1 + shared::kMaxShadowLayers),
          occludees_(device, props, 1) {}

    /// The shadow casters, and the props that are large on screen or seen from above.
    PropInstances prepareOccluders(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                                   bool drawsStaticShadows) const {
        const ListedProps listed = culling_.cullToFrustum(commands, context, props, drawsStaticShadows);
        return occluders_.record(commands, context, props, listed);
    }

    /// The rest of the props that show. Call it outside any rendering.
    PropInstances prepareOccludees(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                                   HiZPyramid pyramid) const {
        const ListedProps listed = culling_.cullOccluded(commands, context, props, pyramid);
        return occludees_.record(commands, context, props, listed);
    }

private:
    PropCulling culling_;
    PropInstancer occluders_;
    PropInstancer occludees_;
};

} // namespace froblins::render
