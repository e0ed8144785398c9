#pragma once

#include "render/visibility/prop_culling.hpp"

namespace froblins::render {

/// Props that are ready to be drawn.
struct PropInstances {
    const PropSet& props;
    const gpu::Buffer& instances; ///< Of shared::PropInstance, in the order of their lists
    ListedProps listed;
};

/// Makes an instance of each listed prop.
class PropInstancer {
public:
    /// `views` is how many can list the same prop.
    PropInstancer(gpu::Device& device, const PropSet& props, std::uint32_t views);

    PropInstances record(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                         const ListedProps& listed) const;

private:
    gpu::Buffer instances_;
};

/// Draws the camera's props into the open scene pass, but for their tessellated patches.
void drawProps(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances);

/// For the plain meshes of our own props.
gpu::GraphicsSpec propPipeline(const FrameContext& context);

/// Draws the props of one of FrameUniforms::shadowViews into the open shadow pass.
void drawPropShadows(gpu::Commands& commands, const FrameContext& context, const PropInstances& instances,
                     std::uint32_t view);

} // namespace froblins::render
