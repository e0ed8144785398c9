#include "render/lighting/prop_lights.hpp"

#include "gpu/table.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

PropLights::PropLights(gpu::Device& device, const PropSet& props)
    : lights_(device, "prop lights", specFor(props.count())) {}

gpu::ImageSpec PropLights::specFor(std::uint32_t props) {
    return gpu::tableSpec(VK_FORMAT_R32G32B32A32_UINT, 2 * std::size_t{props});
}

LitProps PropLights::record(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                            const ListedProps& listed) const {
    commands.transition(lights_, gpu::kCompute);
    commands.bind(shaders::render::light_props_comp, context.constants,
                  gpu::joined({listed.seen.lists}, gpu::joined(props.tables(), {gpu::storage(lights_)})),
                  context.frameSet);
    commands.push(listed.seen.range);
    commands.dispatchIndirect(listed.seen.dispatch);
    commands.transition(lights_, gpu::kStorageRead);
    return {props, lights_, listed};
}

} // namespace froblins::render
