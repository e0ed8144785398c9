#pragma once

#include "render/visibility/prop_culling.hpp"

namespace froblins::render {

/// Props that are ready to be drawn.
struct LitProps {
    const PropSet& props;
    const gpu::Image& lights; ///< A table, as prop_light.glsl packs it
    ListedProps listed;

    /// The placed props, their light and their maps, as every pass that shades them declares those.
    gpu::Bindings bindings(const Settings& settings) const {
        return gpu::joined(gpu::joined(props.tables(), {gpu::storage(lights)}), props.maps().surfaces(settings));
    }
};

/// Lights the props that the camera sees.
class PropLights {
public:
    PropLights(gpu::Device& device, const PropSet& props);

    static gpu::ImageSpec specFor(std::uint32_t props);

    /// It reads the contact map. Those that an earlier call has lit in this frame stay lit.
    LitProps record(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                    const ListedProps& listed) const;

private:
    gpu::Image lights_;
};

} // namespace froblins::render
